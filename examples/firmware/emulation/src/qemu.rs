//! The micro:bit, in QEMU. The order of what it does is exact, and its times are not.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

/// QEMU never ends by itself, so a firmware that hangs must not hang its test.
const TIME_LIMIT: &str = "60";

/// A running micro:bit.
pub struct Microbit {
    qemu: Child,
    /// It holds the socket of QEMU's monitor.
    folder: TempDir,
}

/// What a program does to its hardware.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The output with this number goes high or low.
    Pin(u8, bool),
    /// The UART's `BAUDRATE` register gets this value.
    Rate(u32),
    /// The UART is turned on, which each program does once after its start.
    UartOn,
}

impl Microbit {
    /// Starts one of the programs in `../microbit`.
    pub fn start(program: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let qemu = Command::new("timeout")
            .args([TIME_LIMIT, "qemu-system-arm", "-M", "microbit", "-display", "none", "-serial", "stdio", "-monitor"])
            .arg(format!("unix:{},server,nowait", folder.path().join("monitor").display()))
            .args(["-trace", "nrf51_gpio_update_output_irq", "-trace", "nrf51_uart_write", "-kernel"])
            .arg(crate::built(&format!("thumbv6m-none-eabi/release/{program}")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        Self { qemu: qemu.unwrap(), folder }
    }

    /// Presses its reset button. Only the flash is kept.
    pub fn reset(&mut self) {
        let mut monitor = UnixStream::connect(self.folder.path().join("monitor")).unwrap();
        monitor.write_all(b"system_reset\n").unwrap();
        // The monitor echoes the command, and a closed socket would lose it.
        let lines = BufReader::new(monitor).lines();
        assert!(lines.map(Result::unwrap).any(|line| line.contains("system_reset")));
    }

    /// Sends bytes to its UART.
    pub fn send(&mut self, bytes: &[u8]) {
        self.qemu.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    /// What its UART sends, up to and including `end`.
    pub fn receive_until(&mut self, end: &[u8]) -> Vec<u8> {
        let mut received = Vec::new();
        while !received.ends_with(end) {
            let mut byte = [0];
            let read = self.qemu.stdout.as_mut().unwrap().read_exact(&mut byte);
            read.unwrap_or_else(|_| panic!("QEMU ended after {received:02x?}"));
            received.extend(byte);
        }
        received
    }

    /// All that it does, until QEMU ends. It can be called once.
    pub fn events(&mut self) -> impl Iterator<Item = Event> + use<> {
        BufReader::new(self.qemu.stderr.take().unwrap()).lines().filter_map(|line| parse(&line.unwrap()))
    }
}

fn parse(trace: &str) -> Option<Event> {
    match trace[trace.find("nrf51_")?..].split(' ').collect::<Vec<_>>()[..] {
        ["nrf51_gpio_update_output_irq", "line", pin, "value", level] => {
            Some(Event::Pin(pin.parse().ok()?, level == "1"))
        }
        ["nrf51_uart_write", "addr", "0x500", "value", "0x4", ..] => Some(Event::UartOn),
        ["nrf51_uart_write", "addr", "0x524", "value", value, ..] => {
            u32::from_str_radix(value.strip_prefix("0x")?, 16).ok().map(Event::Rate)
        }
        _ => None,
    }
}

impl Drop for Microbit {
    fn drop(&mut self) {
        // `timeout` passes this signal on to QEMU, which `Child::kill` would leave running.
        let _ = Command::new("sh").arg("-c").arg(format!("kill {}", self.qemu.id())).status();
        let _ = self.qemu.wait();
    }
}
