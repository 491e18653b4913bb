//! The micro:bit, in QEMU. The order of what it does is exact, and its times are not.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

/// QEMU never ends by itself, so a firmware that hangs must not hang its test.
const TIME_LIMIT: &str = "60";

/// A running micro:bit.
pub struct Microbit(Child);

impl Microbit {
    /// Starts one of the programs in `../microbit`.
    pub fn start(program: &str) -> Self {
        let qemu = Command::new("timeout")
            .args([TIME_LIMIT, "qemu-system-arm", "-M", "microbit", "-display", "none", "-monitor", "none"])
            .args(["-serial", "stdio", "-trace", "nrf51_gpio_update_output_irq", "-kernel"])
            .arg(crate::built(&format!("thumbv6m-none-eabi/release/{program}")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        Self(qemu.unwrap())
    }

    /// Sends bytes to its UART.
    pub fn send(&mut self, bytes: &[u8]) {
        self.0.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    /// What its UART sends, up to and including `end`.
    pub fn receive_until(&mut self, end: &[u8]) -> Vec<u8> {
        let mut bytes = BufReader::new(self.0.stdout.as_mut().unwrap()).bytes();
        let mut received = Vec::new();
        while !received.ends_with(end) {
            received.push(bytes.next().unwrap_or_else(|| panic!("QEMU ended after {received:02x?}")).unwrap());
        }
        received
    }

    /// Each change of an output: the pin's number, and whether it is high. It can be called once.
    pub fn pin_changes(&mut self) -> impl Iterator<Item = (u8, bool)> + use<> {
        BufReader::new(self.0.stderr.take().unwrap()).lines().filter_map(|line| {
            let line = line.unwrap();
            let (pin, level) = line.split_once("nrf51_gpio_update_output_irq line ")?.1.split_once(" value ")?;
            Some((pin.parse().unwrap(), level == "1"))
        })
    }
}

impl Drop for Microbit {
    fn drop(&mut self) {
        // `timeout` passes this signal on to QEMU, which `Child::kill` would leave running.
        let _ = Command::new("sh").arg("-c").arg(format!("kill {}", self.0.id())).status();
        let _ = self.0.wait();
    }
}
