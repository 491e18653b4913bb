use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::os::unix::ffi::OsStrExt;
use std::time::Duration;

use charlcd_screen::Terminal;

use super::lines::Lines;
use crate::args::{Kind, Print};
use crate::display::{AnyScreen, Display, Paper, Start};
use crate::failure::{Failure, Outcome, warn};
use crate::input::{Source, read_plain};
use crate::output::Output;

const FORM_FEED: char = '\x0C';

struct Printer<'a> {
    display: Display,
    output: Output<'a>,
    screen: AnyScreen,
}

pub(super) fn run(args: &Print) -> Outcome {
    let hardware = &args.display.hardware;
    let size = hardware.geometry();
    hardware.module.check_option("--at", args.at.is_some(), |kind| kind != Kind::SmartlcdPassive)?;
    let start = match args.at {
        Some((row, col)) if size.locate(row, col).is_err() => {
            return Err(Failure::usage(format!("--at {row},{col} is not on a {size}; rows and columns count from 0")));
        }
        Some(_) => Start::KeepPicture,
        None if args.recover => Start::Recover,
        None => Start::Clear,
    };
    let display = Display::open(&args.display, Some(&args.report), start)?;
    let mut printer = Printer { screen: display.screen()?, display, output: Output::new(&args.report) };
    if let Some(cell) = args.at {
        printer.patch(&read_rows(&args.rows, size.rows() - cell.0)?, cell)?;
    } else {
        printer.start()?;
        if args.frames {
            printer.frames(Duration::from_millis(args.interval.unwrap_or(0).into()))?;
        } else if args.rows.is_empty() {
            printer.terminal()?;
        } else {
            printer.show_lines(&read_rows(&args.rows, size.rows())?)?;
        }
    }
    printer.display.finish(printer.output)
}

/// The arguments, or without any the lines of standard input.
fn read_rows(arguments: &[OsString], room: u8) -> Outcome<Lines> {
    let mut lines = Lines::default();
    if arguments.is_empty() {
        read_plain(Source::open(None)?, |text| {
            text.chars().for_each(|character| lines.push(character));
            Ok(())
        })?;
    } else if arguments.len() > room.into() {
        warn(format!("only {room} of the {} rows fit; quote a row that has spaces, or give --size", arguments.len()));
    }
    for (number, argument) in (1..).zip(arguments) {
        read_plain(Source::new(format!("argument {number}"), argument.as_bytes()), |text| {
            text.chars().for_each(|character| lines.append(if character == '\n' { ' ' } else { character }));
            Ok(())
        })?;
        lines.next_line();
    }
    Ok(lines)
}

impl Printer<'_> {
    /// Tells the screen what the display shows, as part of the start-up.
    fn start(&mut self) -> Outcome {
        self.display.call(|driver| self.screen.flush(driver))?;
        self.display.started();
        Ok(())
    }

    fn show(&mut self) -> Outcome {
        self.display.frame(&mut self.output, |driver| self.screen.flush(driver))
    }

    fn show_lines(&mut self, lines: &Lines) -> Outcome {
        lines.draw(&mut self.screen, (0, 0));
        self.show()
    }

    fn terminal(&mut self) -> Outcome {
        // Pictures that are drawn over each other would mix with what is being typed.
        let is_watched = self.display.simulated().is_none() || self.output.is_live() && !io::stdin().is_terminal();
        let mut terminal = Terminal::new();
        read_plain(Source::open(None)?, |text| {
            terminal.on(&mut self.screen).write_text(text);
            if is_watched { self.show() } else { Ok(()) }
        })?;
        if is_watched { Ok(()) } else { self.show() }
    }

    fn frames(&mut self, interval: Duration) -> Outcome {
        let is_watched = self.display.simulated().is_none() || self.output.is_live();
        let mut lines = Lines::default();
        let mut has_shown = false;
        read_plain(Source::open(None)?, |text| {
            for character in text.chars() {
                if character != FORM_FEED {
                    lines.push(character);
                    continue;
                }
                self.show_lines(&std::mem::take(&mut lines))?;
                has_shown = true;
                if is_watched {
                    std::thread::sleep(interval);
                }
            }
            Ok(())
        })?;
        if has_shown && lines.is_empty() { Ok(()) } else { self.show_lines(&lines) }
    }

    /// Writes over part of a picture that is not known, so it leaves the glyph slots alone.
    fn patch(&mut self, lines: &Lines, (top, left): (u8, u8)) -> Outcome {
        let mut paper = Paper::like(self.display.driver().capabilities());
        lines.draw(&mut self.screen, (top, left));
        self.screen.flush(&mut paper).map_err(Failure::failed)?;
        self.display.frame(&mut self.output, |driver| {
            for ((row, codes), (_, width)) in (top..).zip(&paper.rows[top.into()..]).zip(lines.rows()) {
                let codes = &codes[left.into()..];
                driver.write_at(row, left, &codes[..codes.len().min(width.into())])?;
            }
            Ok(())
        })
    }
}
