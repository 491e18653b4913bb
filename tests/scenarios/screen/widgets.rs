use charlcd_screen::{Align, Bar, BigDigits, Canvas, Marquee, Sparkline, Terminal, VerticalBar, Widget};

use super::*;

#[test]
fn text_is_aligned_and_clipped() {
    let text = text_of(|screen| {
        (0..4).for_each(|row| screen.print(row, 0, &".".repeat(25)));
        write!(screen.field(0, 1, 6, Align::Left), "{}°", 21);
        write!(screen.field(1, 1, 6, Align::Center), "{}°", 21);
        ufmt::uwrite!(screen.field(2, 1, 6, Align::Right), "{}°", 21).unwrap();
        write!(screen.field(3, 1, 4, Align::Right), "too long");
        write!(screen.field(3, 17, 9, Align::Right), "x");
        write!(screen.field(4, 0, 9, Align::Left), "nowhere");
        screen.print(0, 20, "nowhere");
        screen.print(255, 255, "nowhere");
    });
    assert_eq!(text, [".21°   .............", ". 21°  .............", ".   21°.............", ".too ............  x"]);
}

#[test]
fn a_bar_has_dot_resolution_on_every_wire() {
    for (kind, dots) in [Kind::Gpio4, AT].into_iter().flat_map(|kind| (0..=17).map(move |dots| (kind, dots))) {
        let shown = shown_on(kind, |screen| screen.draw(Bar::new(0, 1, 3).dots(dots)));
        for row in 0..7 {
            let line = shown.dots[0][..5].iter().fold(0u32, |line, cell| line << 5 | u32::from(cell[row]));
            assert_eq!(line, ((1 << dots.min(15)) - 1) << (20 - dots.min(15)), "{dots} dots");
        }
    }
    let lit = |bar: Bar| {
        shown_on(Kind::Gpio4, |screen| screen.draw(bar)).dots[0].iter().map(|cell| cell[0].count_ones()).sum::<u32>()
    };
    let bar = Bar::new(0, 0, 20);
    assert_eq!(
        [bar.percent(62), bar.percent(200), bar.fraction(1, 3), bar.fraction(65_535, 65_535), bar.fraction(1, 0)]
            .map(lit),
        [62, 100, 33, 100, 0]
    );
}

#[test]
fn a_vertical_bar_stands_on_the_last_visible_row() {
    for (kind, visible, heights) in
        [(Kind::Gpio4, 8, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16]), (Kind::SmartI2c, 7, [0, 1, 2, 3, 4, 4, 5, 6, 7, 8, 14])]
    {
        for (dots, height) in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16].into_iter().zip(heights) {
            let shown = shown_on(kind, |screen| screen.draw(VerticalBar::new(1, 0, 2).dots(dots)));
            let column = [&shown.dots[1][0][..visible], &shown.dots[2][0][..visible]].concat();
            assert_eq!(column, [vec![0; 2 * visible - height], vec![0x1F; height]].concat(), "{kind:?}, {dots} dots");
        }
    }
}

#[test]
fn a_sparkline_is_a_bar_for_each_value() {
    let text = text_of(|screen| {
        screen.draw(Sparkline::new(0, 0, &[0, 10, 20, 30, 40, 50, 60, 70, 80, 99], 80));
        screen.draw(Sparkline::new(1, 17, &[25, 50, 75, 100], 100).height(2));
        screen.print(3, 0, "▁▄█");
    });
    assert_eq!(text, [" ▁▂▃▄▅▆▇██", "                   ▄", "                 ▄██", "▁▄█"]);
}

#[test]
fn big_digits_in_two_rows_and_in_four() {
    let small = text_of(|screen| {
        screen.draw(BigDigits::new(0, 0, "01234"));
        screen.draw(BigDigits::new(2, 0, "56789"));
    });
    assert_eq!(small, ["█▔█   █ ══█ ══█ █▂█", "█▂█   █ █▂▂ ▂▂█   █", "█══ █══ ▔▔█ █═█ █═█", "▂▂█ █▂█   █ █▂█ ▂▂█"]);
    let tall = text_of(|screen| screen.draw(BigDigits::new(0, 0, "-2:8.5").tall()));
    assert_eq!(tall, ["    ▀▀█ █▀█ █▀▀", "▄▄▄ ▄▄█▪█▄█ █▄▄", "    █  ▪█ █   █", "    █▄▄ █▄█▪▄▄█"]);
}

#[test]
fn big_digits_keep_both_edges_on_seven_rows() {
    let shown = shown_on(AT, |screen| screen.draw(BigDigits::new(0, 0, "8")));
    assert_eq!(
        [&shown.dots[0][1][..7], &shown.dots[1][1][..7], &shown.dots[1][0][..7]],
        [[31, 31, 0, 0, 0, 31, 31], [0, 0, 0, 0, 0, 31, 31], [31; 7]]
    );
}

#[test]
fn a_marquee_moves_alone_and_short_text_stands_still() {
    for (step, long) in [(0, "abcde"), (1, "bcdef"), (5, "fg"), (8, "  abc"), (10, "abcde"), (u32::MAX, "fg")] {
        let text = text_of(|screen| {
            screen.print(0, 0, "still");
            screen.draw(Marquee::new(1, 0, 5, "abcdefg").step(step));
            screen.print(2, 0, "xxxxx|");
            screen.draw(Marquee::new(2, 0, 5, "äb").step(step));
            screen.draw(Marquee::new(3, 0, 5, "exact").step(step));
        });
        assert_eq!(text, ["still", long, "äb   |", "exact"]);
    }
}

#[test]
fn an_application_can_write_its_own_widget() {
    struct Corner;
    impl Widget for Corner {
        fn draw(&self, canvas: &mut Canvas<'_>) {
            canvas.print(canvas.rows() - 1, canvas.cols() - 1, "+");
        }
    }
    assert_eq!(text_of(|screen| screen.draw(Corner))[3], format!("{:>20}", "+"));
}

fn terminal(text: &str) -> String {
    text_of(|screen| write!(Terminal::new().on(screen), "{text}")).join("/")
}

#[test]
fn the_terminal_wraps_in_reading_order() {
    let [a, b, c] = [("a", 20), ("b", 20), ("c", 5)].map(|(letter, times)| letter.repeat(times));
    assert_eq!(terminal(&format!("{a}{b}{c}")), format!("{a}/{b}/{c}/"));
    assert_eq!(terminal(&format!("{a}\n{b}\r\n{c}")), format!("{a}/{b}/{c}/"));
    assert_eq!(terminal(&format!("{a}{b}{a}{b}")), format!("{a}/{b}/{a}/{b}"));
    assert_eq!(terminal(&format!("{a}{b}{a}{b}!")), format!("{b}/{a}/{b}/!"));
}

#[test]
fn the_terminal_takes_its_control_characters() {
    assert_eq!(terminal("abc\rX\x08\x08\x08Y\tZ\t\t!\x07\0."), "Ybc Z       !.///");
    assert_eq!(terminal("gone\n\x0Cnew"), "new///");
    assert_eq!(terminal("1\n2\n3\n4\n"), "1/2/3/4");
    assert_eq!(terminal("1\n2\n3\n4\n5"), "2/3/4/5");
    assert_eq!(terminal("1\n2\n3\n4\n\n6\n"), "3/4//6");
}
