//! The I2C and GPIO paths, down to their system calls.

use std::time::Duration;

use charlcd_sim::{Clock, Line, Panel, PanelSpec};
use embedded_hal::digital::OutputPin;
use serde_json::json;

use crate::kernel::Kernel;
use crate::state;
use crate::support::text;

#[test]
fn i2c_transfers_give_the_right_screen() {
    let kernel = Kernel::new();
    for module in ["pcf8574", "mcp23008", "mcp23017", "melabs-i2c", "smartlcd-i2c"] {
        let (output, transcript) = kernel.run(&format!("print --module {module} --size 16x2 Grüße Łódź"), &[]);
        assert!(output.status.success(), "{module}: {output:?}");
        let shown = state(&format!("emulate --module {module} --size 16x2"), transcript);
        assert_eq!((text(&shown).as_str(), &shown["violations"]), ("Grüße/Łódź", &json!([])), "{module}");
    }
}

#[test]
fn bursts_are_padded_for_400_khz_unless_the_clock_is_known() {
    let kernel = Kernel::new();
    let log = |option| kernel.run(&format!("print --module pcf8574 {option} --at 0,0 AB"), &[]).1;
    assert!(log("").ends_with("W 27 09 4D 49 1D 19 19 19 4D 49 2D 29\n"), "{}", log(""));
    assert!(log("--i2c-khz 100").ends_with("W 27 09 4D 49 1D 19 4D 49 2D 29\n"), "{}", log("--i2c-khz 100"));
}

#[test]
fn the_keypad_is_read() {
    let (output, _) = Kernel::new().run("keys --module smartlcd-i2c --count 1", &[("KERNEL_READS", "5")]);
    assert_eq!(String::from_utf8_lossy(&output.stdout), "pressed up\n");
}

#[test]
fn errors_of_the_kernel_name_their_remedy() {
    let kernel = Kernel::new();
    let (no_device, remote_io) = (nix::libc::ENXIO.to_string(), nix::libc::EREMOTEIO.to_string());
    for (module, behaviour, remedy) in [
        ("pcf8574", ("KERNEL_ERRNO", no_device.as_str()), "no acknowledge at address 0x27"),
        ("melabs-i2c --address 0x50", ("KERNEL_ERRNO", &remote_io), "0x28"),
        ("pcf8574 --address 27", ("KERNEL_ERRNO", &remote_io), "0x27"),
        ("pcf8574 --address 0x4e", ("KERNEL_ERRNO", &remote_io), "give 0x27"),
        ("pcf8574", ("KERNEL_ERRNO", &nix::libc::ETIMEDOUT.to_string()), "report no acknowledge at address 0x27"),
        ("pcf8574", ("KERNEL_ERRNO", &nix::libc::EOPNOTSUPP.to_string()), "only SMBus"),
        ("e3000", ("KERNEL_DENIES", "1"), "dialout"),
        ("pcf8574", ("KERNEL_DENIES", "1"), "i2c group"),
        ("gpio --pins rs=1,e=2,d4=3,d5=4,d6=5,d7=60", ("KERNEL_READS", "0"), "line 60"),
    ] {
        let (output, _) = kernel.run(&format!("print --module {module} x"), &[behaviour]);
        assert!(
            output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains(remedy),
            "{output:?}"
        );
    }
}

#[test]
fn gpio_lines_give_the_right_screen_with_their_real_times() {
    let (output, log) =
        Kernel::new().run("print --module gpio --pins rs=25,e=24,rw=5,d4=23,d5=17,d6=18,d7=22,bl=6 Grüße", &[]);
    assert!(output.status.success(), "{output:?}");
    let changes: Vec<Vec<u64>> =
        log.lines().map(|line| line.split(' ').map(|number| number.parse().unwrap()).collect()).collect();
    let clock = Clock::new();
    let panel = Panel::new(&clock, PanelSpec::new(20, 4).oscillator_khz(190));
    let wiring = [
        (25, Line::Rs),
        (24, Line::E),
        (5, Line::Rw),
        (23, Line::Data(4)),
        (17, Line::Data(5)),
        (18, Line::Data(6)),
        (22, Line::Data(7)),
    ];
    for change in &changes {
        clock.advance(Duration::from_nanos(change[0] - changes[0][0]) - clock.now());
        let lines = wiring.iter().filter(|(number, _)| *number == change[1]);
        lines.for_each(|&(_, line)| panel.pin(line).set_state((change[2] == 1).into()).unwrap());
    }
    assert_eq!((panel.snapshot().text()[0].trim_end(), panel.violations()), ("Grüße", vec![]));
    assert!(changes.iter().any(|change| change[1..] == [6, 1]), "the backlight is on");
}
