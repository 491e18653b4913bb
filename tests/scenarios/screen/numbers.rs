//! Numbers that are never shown wrong.

use charlcd_screen::{Align, Bar, BigDigits, Marquee, Sparkline, VerticalBar};

use super::*;

#[test]
fn a_number_that_would_lose_a_digit_shows_as_hashes() {
    for (text, width, expected) in [
        ("1250", 3, "###"),
        ("-1215", 4, "####"),
        ("Room 101", 7, "Room ##"),
        ("Room 101", 5, "Room"),
        ("21.5°C", 5, "21.5°"),
        ("21.5°C", 4, "21.5"),
        ("21.5°C", 3, "###"),
        ("21,5°C", 2, "##"),
        ("21. Mai", 2, "21"),
        ("1,250,000", 6, "######"),
        ("x=+5", 3, "x=#"),
        ("2026-12-20", 9, "2026-12-#"),
        ("12:34", 4, "12:#"),
        ("No.101", 5, "No.##"),
        ("12 34", 2, "12"),
        ("125", 3, "125"),
    ] {
        for (fonts, align) in [(font::ALL, Align::Right), (&[][..], Align::Left)] {
            let shown = text_of(|screen| {
                *screen = Screen::new().with_fonts(fonts);
                let mut field = screen.field(0, 0, width, align);
                field.write_text(text);
                assert_eq!(field.fits(), text == expected);
                drop(field);
                let mut field = screen.field(1, 0, width, align);
                text.chars().for_each(|character| write!(field, "{character}"));
                drop(field);
                write!(screen.field(2, 20 - width, 20, align), "{text}");
            });
            assert_eq!([&shown[0], &shown[1], shown[2].trim_start()], [expected; 3], "{text} in {width}");
        }
    }
    assert_eq!(text_of(|screen| write!(screen.field(0, 0, 3, Align::Left), "−１２５"))[0], "###");
}

fn big(digits: BigDigits<'_>) -> Vec<String> {
    text_of(|screen| screen.draw(digits))
}

#[test]
fn big_digits_that_do_not_fit_show_as_hashes() {
    assert_eq!(big(BigDigits::new(0, 4, "12345"))[..2], ["    ################"; 2]);
    assert_eq!(big(BigDigits::new(0, 0, "-1.5").width(9, Align::Right).tall()), ["#########"; 4]);
    assert_eq!(big(BigDigits::new(0, 0, "1:25").width(10, Align::Left))[1], "  █▪######");
    assert_eq!([BigDigits::new(0, 0, "12:34").cols(), BigDigits::new(0, 0, "").cols()], [15, 0]);
}

#[test]
fn big_digits_with_a_width_leave_nothing_of_a_longer_number() {
    for (align, col) in [(Align::Left, 0), (Align::Center, 2), (Align::Right, 4)] {
        let shown = text_of(|screen| {
            ["100", "99"].into_iter().for_each(|text| screen.draw(BigDigits::new(0, 0, text).width(11, align)));
        });
        assert_eq!(shown, big(BigDigits::new(0, col, "99")));
    }
}

#[test]
fn big_digits_take_other_ways_to_write_a_number() {
    for (text, plain) in [("−5", "-5"), ("21,5", "21.5"), ("１２：３", "12:3")] {
        assert_eq!(big(BigDigits::new(0, 0, text)), big(BigDigits::new(0, 0, plain)));
    }
}

#[test]
fn a_range_may_have_any_minimum() {
    for (value, range, expected) in [
        (-5, -20..=40, "█████"),
        (60_000, 0..=240_000, "█████"),
        (0, i32::MIN..=i32::MAX, "██████████"),
        (-21, -20..=40, ""),
        (i32::MAX, -20..=40, "████████████████████"),
        (5, 5..=5, ""),
        (7, std::ops::RangeInclusive::new(9, 5), ""),
    ] {
        assert_eq!(text_of(|screen| screen.draw(Bar::new(0, 0, 20).level(value, range)))[0], expected);
    }
    let shown = text_of(|screen| {
        screen.draw(Sparkline::in_range(0, 0, &[1_002, 1_009, 1_016, 1_030], 1_002..=1_030));
        screen.draw(VerticalBar::new(1, 0, 1).level(-1, -2..=2));
    });
    assert_eq!(shown[..2], [" ▂▄█", "▂"]);
}

#[test]
fn a_marquee_rests_and_tells_its_period() {
    let marquee = Marquee::new(0, 0, 3, "abcde").rest(2);
    let steps: Vec<_> = (0..12).map(|step| text_of(|screen| screen.draw(marquee.step(step))).remove(0)).collect();
    assert_eq!(steps, ["abc", "abc", "abc", "bcd", "cde", "de", "e", "", "  a", " ab", "abc", "abc"]);
    assert_eq!([marquee.period(&screen()), Marquee::new(0, 0, 5, "abcde").rest(2).period(&screen())], [10, 1]);
}
