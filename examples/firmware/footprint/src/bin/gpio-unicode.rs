#![no_std]
#![no_main]

use footprint::*;

program!(run_with_unicode(panel(gpio())));
