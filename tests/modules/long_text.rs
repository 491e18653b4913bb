//! The async runner repeats a call for each window of its steps. That must not grow with the square of a text.

use std::cell::Cell;
use std::rc::Rc;

use charlcd_core::driver::{Dialect, NoQuestion, Protocol, Sink, Start};
use charlcd_core::prelude::*;
use charlcd_core::{Async, Capabilities, Costs, Lcd, Operation, Serial};
use charlcd_sim::{Clock, Delay, Module, PanelSpec, Uart, block_on};
use e3000_proto::e3000::Baud;

/// A dialect that takes `steps_per_code` steps for each code, and counts all that it is asked for.
#[derive(Clone)]
struct Counting {
    steps: Rc<Cell<usize>>,
    steps_per_code: usize,
}

impl Protocol for Counting {
    type Word = u8;
    type Question = NoQuestion;
}

impl Dialect for Counting {
    fn rom_codes(&self) -> (u8, u8) {
        self.steps.set(self.steps.get() + 1);
        (0x20, 0xFF)
    }

    fn capabilities(&self, geometry: Geometry) -> Capabilities {
        Capabilities::new(geometry, Costs::new(Micros(1), Micros(1), Micros(1)))
    }

    fn start(&mut self, _: Start, _: &Geometry, _: &mut impl Sink<Self>) -> Result<(), Invalid> {
        Ok(())
    }

    fn instruction(&mut self, _: Instruction, _: &mut impl Sink<Self>) {}

    fn data(&mut self, code: u8, out: &mut impl Sink<Self>) {
        self.steps.set(self.steps.get() + self.steps_per_code);
        out.send(code);
        (1..self.steps_per_code).for_each(|_| out.flush());
    }
}

type Host = Lcd<Counting, Async<Serial<Uart>, Delay>>;

/// The steps that `write` makes, and the bytes that arrive.
fn count(steps_per_code: usize, write: impl AsyncFnOnce(&mut Host)) -> (usize, Vec<u8>) {
    let (clock, steps) = (Clock::new(), Rc::new(Cell::new(0)));
    let uart = Module::e3000(&clock, PanelSpec::new(20, 4), Baud::B115200).uart();
    uart.take_log();
    let protocol = Counting { steps: steps.clone(), steps_per_code };
    let mut lcd = Lcd::from_parts(protocol, Serial::new(uart.clone()), clock.delay(), Geometry::C20X4).into_async();
    block_on(async {
        lcd.init().await.unwrap();
        write(&mut lcd).await;
    });
    (steps.get(), uart.take_log())
}

#[test]
fn ten_times_the_text_takes_at_most_eleven_times_the_steps() {
    for steps_per_code in [1, 2, 7, 40] {
        for way in 0..4 {
            let [short, long] = [200, 2_000].map(|times| {
                let (text, codes) = ("a°円z".repeat(times), b"a\xDF\xFCz".repeat(times));
                let (steps, bytes) = count(steps_per_code, async |lcd| {
                    let operations =
                        [Operation::WriteText(&text), Operation::WriteCodes(&codes), Operation::WriteAt(1, 2, &codes)];
                    match operations.get(way) {
                        Some(&operation) => lcd.execute(operation).await.unwrap(),
                        None => write!(lcd, "{text}").await.unwrap(),
                    }
                });
                assert_eq!(bytes, codes);
                steps
            });
            assert!(long <= 11 * short, "way {way}, {steps_per_code} steps a code: {short} and {long}");
        }
    }
}

#[test]
fn a_bad_code_at_the_end_of_a_long_text_is_refused_before_its_start_is_sent() {
    let codes = [[b'a'; 99].as_slice(), &[0x10]].concat();
    let (_, bytes) = count(1, async |lcd| {
        assert_eq!(lcd.write_codes(&codes).await, Err(Invalid::Code.into()));
        assert_eq!(lcd.write_at(0, 0, &codes).await, Err(Invalid::Code.into()));
        lcd.write_text("b").await.unwrap();
    });
    assert_eq!(bytes, b"b");
}
