use std::io::Write;

use crate::state;
use crate::support::{charlcd, run, text};

const CLEAN: &str = "Grüße   3€\nZoë café\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn text_as_people_save_it_gives_the_same_screen() {
    let marked = format!("\u{FEFF}{CLEAN}");
    let variants = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.trim_end().into(),
        "Gru\u{308}ße\t3€\nZoe\u{308} cafe\u{301}\n".into(),
        "\x1b]0;title\x07\x1b[1;31mGrüße\x1b[0m   3€\x1b[K\n\x1b(BZoë café\n".into(),
        b"Gr\xFC\xDFe   3\x80\nZo\xEB caf\xE9\n".into(),
    ];
    for mode in ["print --size 16x2", "print --size 16x2 --frames"] {
        let clean = state(mode, CLEAN);
        assert_eq!(text(&clean), "Grüße   3€/Zoë café");
        variants.iter().for_each(|variant| assert_eq!(state(mode, variant), clean, "{}", variant.escape_ascii()));
    }
    assert_eq!(state("print Vie\u{323}\u{302}t", ""), state("print Việt", ""));
}

#[test]
fn a_guess_is_announced_and_an_unreadable_encoding_refused() {
    let complaint = |input: &[u8]| {
        let output = run(&mut charlcd("print"), input);
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    assert!(matches!(complaint(b"caf\xE9 \xE9"), (0, message)
            if message.contains("Windows-1252") && message.lines().count() == 1));
    assert!(matches!(complaint(b"\xFF\xFEa\0\0\xD8b\0"), (0, message) if message.contains("UTF-16")));
    assert!(matches!(complaint(b"\xFF\xFE\0\0a\0\0\0"), (1, message) if message.contains("UTF-32")));
    assert_eq!(complaint(CLEAN.as_bytes()), (0, String::new()));
}

#[test]
fn input_may_arrive_a_byte_at_a_time() {
    for input in [format!("\u{FEFF}{CLEAN}").into_bytes(), utf16(CLEAN, u16::to_le_bytes)] {
        let mut child = charlcd("print --size 16x2 --json").spawn().unwrap();
        for byte in input {
            child.stdin.as_ref().unwrap().write_all(&[byte]).unwrap();
            std::thread::sleep(std::time::Duration::from_millis(3));
        }
        drop(child.stdin.take());
        assert_eq!(
            text(&serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()),
            "Grüße   3€/Zoë café"
        );
    }
}

#[test]
fn hex_as_manuals_and_analysers_write_it() {
    for hex in [
        "1B 32 48 0A",
        "0x1B,0X32,\r\n0x48, 0x0a,",
        "($1b, $32, $48, $a) ' BASIC",
        "1b32480a",
        "\u{FEFF}1Bh 32H ;line 2 zz\n# zz\n48 // zz\n/* zz\nzz */ 0A",
        "{ \\x1b\\x32 } 48-0A",
        "1B:32:48:0A",
        "1B;escape\n32;add 2\n48 0A 'twas hex",
    ] {
        let shown = state("emulate --module melabs --hex", hex);
        assert_eq!((text(&shown).as_str(), &shown["cursor"]["row"]), ("/H//", &2.into()), "{hex}");
    }
    assert_eq!(text(&state("emulate --module melabs --hex --size 8x1", "41".repeat(70))), "AAAAAAAA");
}

#[test]
fn hex_that_would_be_misread_is_refused() {
    for (hex, cause) in [
        ("0000: 48 49", "looks like an offset"),
        ("00000000  48 49", "looks like an offset"),
        ("48;49;4A", "semicolon"),
        ("0x48;0x49", "semicolon"),
        ("48 'H' 'i'", "in quotes"),
    ] {
        let mut child = charlcd("emulate --module e3000 --hex").spawn().unwrap();
        child.stdin.take().unwrap().write_all(format!("41\n{hex}").as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && message.contains(cause) && message.contains("line 2"), "{message}");
    }
}

#[test]
fn invisible_marks_take_no_cell_and_a_degree_unit_takes_two() {
    assert_eq!(text(&state("print", "\u{202A}2\u{2060}1℃\u{202C}")), "21°C///");
}

#[test]
fn a_long_line_takes_no_memory() {
    for (words, piece) in [
        ("print", "x"),
        ("print --frames", "é"),
        ("print --at 0,0", "x"),
        ("print", "\x1b]0;"),
        ("emulate --module e3000 --hex", "#"),
    ] {
        let mut child = charlcd(words).spawn().unwrap();
        let (mut stdin, megabyte) = (child.stdin.take().unwrap(), [piece, &"x".repeat(1 << 20)].concat());
        (0..24).for_each(|round| {
            stdin.write_all(&megabyte.as_bytes()[if round == 0 { 0 } else { piece.len() }..]).unwrap()
        });
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let kilobytes = status
            .lines()
            .find_map(|line| line.strip_prefix("RssAnon:")?.trim_end_matches("kB").trim().parse::<u32>().ok());
        assert!(kilobytes.unwrap() < 8_000, "{words}: {kilobytes:?}");
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}
