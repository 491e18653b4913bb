//! Pictures from which an owner can read off what a display is.

use std::io::{self, IsTerminal};
use std::time::Duration;

use charlcd_core::Capabilities;
use e3000_proto::hd44780::{Glyph, Slot};

use super::choices::{self, Choice};
use crate::args::Test;
use crate::display::{Display, Setting, Start};
use crate::failure::{Failure, Outcome};
use crate::output::{Output, say};

/// These differ in every ROM.
const TELLING_CODES: [u8; 5] = [0x5C, 0x7E, 0xB1, 0xE1, 0xFF];
const ROMS: &str = "Five signs. Choose the ROM that has them:
  --rom a00       ¥ → ｱ ä █
  --rom a02       \\ ~ ± á ÿ
  --rom cyrillic  ¢ ↵ Я Ц █
  --rom 0b        \\ ~ ¨ γ and a P in a box
  --rom st7032    ¥ → ｱ í ‾";

struct Tester<'a> {
    args: &'a Test,
    display: Display,
    output: Output<'a>,
    report: Vec<String>,
}

pub(super) fn run(args: &Test) -> Outcome {
    let display = Display::open(&args.display, Some(&args.report), Start::Recover)?;
    let mut tester =
        Tester { args, display, output: Output::new(&args.report).without_live_pictures(), report: Vec::new() };
    let capabilities = tester.display.capabilities()?;
    let (kind, size) = (args.display.hardware.module, capabilities.geometry);
    if size.cols() >= 16 && size.rows() >= 2 {
        choices::of(kind).iter().try_for_each(|choice| tester.try_choice(choice))?;
    } else if !choices::of(kind).is_empty() {
        tester.report.push("the module's own commands: not tried, since that takes a 16x2".into());
    }
    tester.pictures(&capabilities)?;
    if !args.report.json {
        let heading = format!("Report of charlcd {}, --module {kind} --size {size}:", env!("CARGO_PKG_VERSION"));
        say(&[&[heading][..], &tester.report].concat().join("\n  "))?;
    }
    tester.display.finish(tester.output)
}

impl Tester<'_> {
    fn pictures(&mut self, display: &Capabilities) -> Outcome {
        let size = display.geometry;
        if display.last_code == u8::MAX {
            self.show(&[TELLING_CODES.into()], "character set", ROMS)?;
        } else {
            let roms = "Two signs: ¥ → is --rom a00, \\ ~ is a02 or 0b, and ¢ ↵ is cyrillic.";
            self.show(&[TELLING_CODES[..2].into()], "character set", roms)?;
        }
        if display.glyph_slots > 0 {
            let bar = |height: usize| Glyph::new(std::array::from_fn(|row| if row + height < 7 { 0 } else { 0x1F }));
            self.display.call(|driver| driver.define_glyphs(Slot::ALL[0], &std::array::from_fn::<_, 8, _>(bar)))?;
            let bars = "Up to eight bars that rise to the right. Letters or blanks mean that glyphs do not work.";
            self.show(&[(0..8).collect()], "glyphs", bars)?;
        }
        let ruler = |row| {
            (1..=size.cols()).map(move |col| if col == 1 || col == size.cols() { b'A' + row } else { b'0' + col % 10 })
        };
        let rows: Vec<_> = (0..size.rows()).map(|row| ruler(row).collect()).collect();
        let description = format!(
            "Every cell of a {size} is filled. Each row starts and ends with its letter, from A down, and the digits \
             count the columns.\nWith spare cells or a cut row, count them for --size. If the right half of one row is \
             blank, try --linear or --split.\nLetters out of order mean swapped rows: on a 40x4, swap the two enables."
        );
        self.show(&rows, "size and rows", &description)
    }

    fn show(&mut self, rows: &[Vec<u8>], name: &str, description: &str) -> Outcome {
        let size = self.display.capabilities()?.geometry;
        self.display.draw(&mut self.output, |driver| {
            (0..size.rows()).try_for_each(|row| {
                let mut codes = rows.get(usize::from(row)).cloned().unwrap_or_default();
                codes.resize(size.cols().into(), b' ');
                driver.write_at(row, 0, &codes)
            })
        })?;
        self.ask(name, description, None)
    }

    fn try_choice(&mut self, choice: &Choice) -> Outcome {
        for &bytes in choice.sends {
            self.display.set(&Setting::Raw(bytes))?;
        }
        let shown = self.display.simulated().map(|unit| unit.snapshot().text());
        let agrees = shown.map(|rows| {
            rows.iter().map(|row| row.trim_end()).zip(choice.shows).all(|(row, expected)| row == *expected)
        });
        self.ask(
            choice.name,
            &format!(
                "The rows read {}.",
                choice.shows.iter().map(|row| format!("\"{row}\"")).collect::<Vec<_>>().join(" and ")
            ),
            agrees,
        )?;
        // It undoes whatever the module has made of the step.
        self.display.call(|driver| driver.recover())
    }

    /// Says what there is to see, and notes what was seen.
    fn ask(&mut self, name: &str, description: &str, agrees: Option<bool>) -> Outcome {
        if self.args.report.json {
            self.output.keep_check(name, description, agrees);
            return Ok(());
        }
        say(&format!("\n{name}\n{description}"))?;
        let seen = match self.display.simulated() {
            Some(unit) => {
                self.output.draw_anew(&unit.snapshot())?;
                if agrees == Some(false) { "differs in the simulator" } else { "simulated" }.to_owned()
            }
            None if io::stdin().is_terminal() && io::stdout().is_terminal() => {
                say("Press Enter if you see that, or else type what you see:")?;
                let mut answer = String::new();
                let len = io::stdin().read_line(&mut answer).map_err(Failure::failed)?;
                [(len == 0, "not answered"), (answer.trim().is_empty(), "as described"), (true, answer.trim())]
                    .into_iter()
                    .find_map(|(holds, seen)| holds.then(|| seen.to_owned()))
                    .unwrap_or_default()
            }
            None => {
                std::thread::sleep(Duration::from_millis(self.args.interval.into()));
                "shown, not asked".to_owned()
            }
        };
        self.report.push(format!("{name}: {seen}"));
        Ok(())
    }
}
