use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::os::unix::ffi::OsStrExt;
use std::time::Duration;

use charlcd_screen::{Align, Terminal};

use super::lines::Lines;
use super::stream::Stream;
use crate::args::{Kind, Print};
use crate::display::{Display, Paper, Start};
use crate::failure::{Failure, Outcome, warn};
use crate::input::{Source, read_plain};
use crate::output::Output;

const FORM_FEED: char = '\x0C';

pub(super) fn run(args: &Print) -> Outcome {
    let hardware = &args.display.hardware;
    hardware.module.check_option("--at", args.at.is_some(), |kind| kind != Kind::SmartlcdPassive)?;
    let mut output = Output::new(&args.report);
    if let Some(cell) = args.at {
        return patch(args, cell, output);
    }
    let start = if args.recover { Start::Recover } else { Start::NewPicture };
    let mut display = Display::open(&args.display, Some(&args.report), start)?;
    if !args.rows.is_empty() {
        let mut screen = display.screen()?;
        read_rows(&args.rows, hardware.geometry().rows())?.draw(&mut screen);
        display.show(&mut screen, &mut output)?;
        return display.finish(output);
    }
    // Passive mode can only start a picture with a clear.
    let refresh = Some(args.refresh).filter(|time| !time.is_zero() && hardware.module != Kind::SmartlcdPassive);
    let mut stream = Stream::new(display, output, refresh)?;
    if args.frames {
        frames(&mut stream, Duration::from_millis(args.interval.unwrap_or(0).into()))?;
    } else {
        terminal(&mut stream)?;
    }
    let (display, output) = stream.end()?;
    display.finish(output)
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

fn terminal(stream: &mut Stream<'_>) -> Outcome {
    // Pictures that are drawn over each other would mix with what is being typed.
    let is_watched = stream.display.simulated().is_none() || stream.output.is_live() && !io::stdin().is_terminal();
    let mut terminal = Terminal::new();
    stream.read(|stream, text| {
        terminal.on(&mut stream.screen).write_text(text);
        if is_watched { stream.show() } else { Ok(()) }
    })?;
    if is_watched { Ok(()) } else { stream.show() }
}

fn frames(stream: &mut Stream<'_>, interval: Duration) -> Outcome {
    let is_watched = stream.display.simulated().is_none() || stream.output.is_live();
    let show = |stream: &mut Stream<'_>, lines: Lines| {
        lines.draw(&mut stream.screen);
        stream.show()
    };
    let (mut lines, mut has_shown) = (Lines::default(), false);
    stream.read(|stream, text| {
        for character in text.chars() {
            if character != FORM_FEED {
                lines.push(character);
                continue;
            }
            show(stream, std::mem::take(&mut lines))?;
            has_shown = true;
            stream.sleep(if is_watched { interval } else { Duration::ZERO })?;
        }
        Ok(())
    })?;
    if has_shown && lines.is_empty() { Ok(()) } else { show(stream, lines) }
}

/// Writes over part of a picture that is not known, so it leaves the glyph slots alone.
fn patch(args: &Print, (top, left): (u8, u8), mut output: Output<'_>) -> Outcome {
    let size = args.display.hardware.geometry();
    if size.locate(top, left).is_err() {
        return Err(Failure::usage(format!("--at {top},{left} is not on a {size}; rows and columns count from 0")));
    }
    // Read first, so that a slow pipe keeps no other call waiting.
    args.display.check()?;
    let mut rows: Vec<_> = read_rows(&args.rows, size.rows() - top)?.rows().collect();
    rows.resize(rows.len().max(args.rows.len()).max(1), (String::new(), 0));
    let mut display = Display::open(&args.display, Some(&args.report), Start::KeepPicture)?;
    let (mut screen, mut paper) = (display.screen()?, Paper::like(display.capabilities()?));
    for (row, (text, _)) in (top..size.rows()).zip(&rows) {
        match args.width {
            Some(width) => screen.field(row, left, width, Align::Left).write_text(text),
            None => screen.print(row, left, text),
        }
    }
    screen.flush(&mut paper).map_err(Failure::failed)?;
    display.draw(&mut output, |driver| {
        for ((row, codes), (_, width)) in (top..).zip(&paper.rows[top.into()..]).zip(rows) {
            let codes = &codes[left.into()..][..args.width.unwrap_or(width).min(size.cols() - left).into()];
            if !codes.is_empty() {
                driver.write_at(row, left, codes)?;
            }
        }
        Ok(())
    })?;
    display.finish(output)
}
