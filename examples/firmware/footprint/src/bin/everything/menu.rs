use charlcd_menu::{KeyEvent, Keypad, Ladder, Menu, Text, Unit};
use charlcd_screen::Screen;

use crate::{any, keep};

pub fn all() {
    let keypad = any::<&mut Keypad>();
    keep((keypad.sample(any::<Ladder<5>>().button(any()), any()), keypad.follow(any::<[KeyEvent; 3]>(), any())));

    keep(Text::<8>::try_from(any::<&str>()));
    let menu = any::<&mut Menu>();
    menu.open();
    core::hint::black_box(menu).update(any(), any(), any::<&mut Screen<20, 4>>(), |page| {
        page.submenu(any(), |page| keep((page.action(any()), page.toggle(any(), any()))));
        keep(page.choice::<u8>(any(), any(), any()));
        keep(page.number::<i16>(any(), any(), any(), any(), Unit::new(any()).decimals(any())));
        keep(page.text(any(), any::<&mut Text<8>>(), any()));
        page.reading(any(), any::<i32>(), any());
        page.info(any(), any());
    });
}
