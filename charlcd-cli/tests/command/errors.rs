use crate::support::{charlcd, run};

fn check(words: &str, input: &str, status: i32, remedy: &str) {
    let output = run(&mut charlcd(words), input);
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        (output.status.code(), message.lines().count(), output.stdout.len()),
        (Some(status), 1, 0),
        "{words}: {message}"
    );
    assert!(message.contains(remedy), "{words}: {message}");
}

#[test]
fn wrong_usage_is_one_line_with_the_remedy_and_status_2() {
    for (words, remedy) in [
        ("print --size 41x2", "from 1x1 to 40x4"),
        ("print --size big", "such as 16x2"),
        ("print --size 40x4", "pcf8574"),
        ("print --module lcd", "smartlcd-passive"),
        ("print --baud 9600", "use 19200, 115200"),
        ("print --module pcf8574 --baud 9600", "it is for e3000"),
        ("print --module pcf8574 --address 0x80", "halve an 8-bit address"),
        ("print --module smartlcd-i2c --address 0x78", "0x08 to 0x77"),
        ("print --module pcf8574 --pins rs=0,e=0", "a second time"),
        ("print --module pcf8574 --pins rs=0,e=1,d4=4,d5=5,d6=6", "d7 is missing"),
        ("print --module pcf8574 --pins adafruit-shield", "within the expander's outputs"),
        ("print --module mcp23008 --size 40x4", "name e2"),
        ("print --module gpio --port /dev/null", "--pins rs="),
        ("print --port /dev/null --json", "simulated"),
        ("print --at 4,0", "count from 0"),
        ("print --frames row", "cannot be used with"),
        ("emulate", "--module"),
        ("emulate --module gpio", "no wire format"),
        ("emulate --module pcf8574 --pty", "it is for e3000"),
        ("set --module melabs", "nothing to set"),
        ("set --backlight 5", "it is for melabs"),
        ("set --module melabs --contrast 5", "smartlcd-i2c, smartlcd-at"),
        ("set --module smartlcd-at --backlight 11", "from 0 to 10"),
        ("set --module smartlcd-at --new-baud 300", "1200"),
        ("set --module melabs --size 8x1 --splash 123456789", "--splash"),
        ("keys", "smartlcd-i2c"),
    ] {
        check(words, "", 2, remedy);
    }
}

#[test]
fn a_failure_is_one_line_with_the_remedy_and_status_1() {
    for (words, input, remedy) in [
        ("print --port /dev/no-such-port x", "", "/dev/serial/by-id"),
        ("print --port /dev/null x", "", "must be a serial port"),
        ("print --module pcf8574 --port /dev/i2c-none x", "", "I2C is not enabled"),
        ("print --module pcf8574 --port /dev/null x", "", "must be an I2C bus"),
        ("print --module gpio --port /dev/null --pins rs=1,e=2,d4=3,d5=4,d6=5,d7=6 x", "", "must be a GPIO chip"),
        ("print --png /no-such-folder/a.png x", "", "cannot write /no-such-folder/a.png"),
        ("emulate --module e3000 /no-such-file", "", "cannot open /no-such-file"),
        ("emulate --module e3000 --hex", "08 01\r\n\r\n48 6G", "line 3: \"6G\" is not a hex byte"),
        ("emulate --module e3000 --hex", "254", "line 1: \"254\""),
        ("emulate --module e3000 --hex", "0x100", "line 1: \"0x100\""),
        ("emulate --module e3000 --hex", "41\n00000000: 4142", "line 2: \"00000000:\" looks like an offset"),
        ("emulate --module e3000 --hex", "41 /* 42", "inside a comment"),
        ("emulate --module smartlcd-i2c", "W 27 01\n27 01", "line 2: \"27\" is unexpected"),
        ("emulate --module smartlcd-i2c", "W A0 01", "no 7-bit address"),
        ("emulate --module smartlcd-i2c", "R 27", "ends too soon"),
        ("keys --module smartlcd-at", "enter", "back, select"),
    ] {
        check(words, input, 1, remedy);
    }
}

#[test]
fn a_risky_setting_is_carried_out_with_a_warning() {
    for (words, warning) in [
        ("set --module melabs --backlight 10 --save", "also stores the size, as 20x4"),
        ("set --module melabs --backlight 10 --save --size 16x2", ""),
        ("print --module smartlcd-i2c --i2c-khz 400 Hi", "specified for 100"),
        ("print --module smartlcd-i2c Hi", ""),
    ] {
        let output = run(&mut charlcd(words), "");
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && message.contains(warning), "{words}: {message}");
        assert_eq!(message.is_empty(), warning.is_empty(), "{words}: {message}");
    }
}
