use charlcd_menu::{Button, Instant, Key, KeyEvent, Keypad, Ladder};
use rotary_encoder_embedded::Direction;
use rotary_encoder_embedded::standard::StandardMode;

/// Samples each millisecond, across a wrap of the clock, and gives the keys with their times.
fn keys(mut keypad: Keypad, stretches: &[(Option<Button>, usize)]) -> Vec<(u32, Key)> {
    let samples = stretches.iter().flat_map(|&(down, millis)| std::iter::repeat_n(down, millis));
    let at = |millis: u32| Instant((millis * 1_000).wrapping_sub(100_000));
    (0..).zip(samples).filter_map(|(millis, down)| Some((millis, keypad.sample(down, at(millis))?))).collect()
}

#[test]
fn bounces_and_passing_levels_make_one_key() {
    let (left, up) = (Some(Button::Left), Some(Button::Up));
    let stretches = [(None, 5), (left, 2), (None, 1), (up, 2), (left, 900), (None, 3), (left, 2), (None, 50)];
    assert_eq!(keys(Keypad::new(), &stretches), [(30, Key::Left)]);
}

#[test]
fn a_held_key_repeats_ever_faster() {
    let times: Vec<_> =
        keys(Keypad::new(), &[(None, 1), (Some(Button::Up), 3_000), (None, 500)]).iter().map(|key| key.0).collect();
    let gaps: Vec<_> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert_eq!((&gaps[..3], gaps.last()), (&[400, 300, 225][..], Some(&40)));
    assert!(times.last() < Some(&3_001));
}

#[test]
fn one_button_selects_when_short_and_goes_back_when_long() {
    let select = Some(Button::Select);
    let stretches = [(None, 10), (select, 100), (None, 100), (select, 2_000), (None, 100)];
    assert_eq!(keys(Keypad::with_long_press(), &stretches), [(130, Key::Push), (830, Key::Back)]);
}

#[test]
fn a_modules_events_lose_no_tap_and_repeat_too() {
    let mut keypad = Keypad::new();
    let events =
        [KeyEvent::Pressed(Button::Select), KeyEvent::Released(Button::Select), KeyEvent::Pressed(Button::Down)];
    assert_eq!(keypad.follow(events, Instant(0)), Some(Key::Select));
    let later = [20, 40, 400].map(|millis| keypad.follow([], Instant(millis * 1_000)));
    assert_eq!(later, [Some(Key::Down), None, Some(Key::Down)]);
    assert_eq!(keypad.follow([KeyEvent::Released(Button::Down)], Instant(900_000)), None);
}

#[test]
fn keys_that_overlap_or_come_at_once_all_arrive_in_order() {
    let stretches = [(None, 10), (Some(Button::Select), 100), (Some(Button::Down), 100)];
    assert_eq!(keys(Keypad::with_long_press(), &stretches), [(130, Key::Push), (131, Key::Down)]);

    let mut keypad = Keypad::new();
    let taps = [Button::Up, Button::Up, Button::Select].map(|key| [KeyEvent::Pressed(key), KeyEvent::Released(key)]);
    assert_eq!(keypad.follow(taps.concat(), Instant(0)), Some(Key::Up));
    assert_eq!([(); 3].map(|()| keypad.follow([], Instant(0))), [Some(Key::Up), Some(Key::Select), None]);
}

#[test]
fn a_ladder_takes_the_nearest_level() {
    let buttons = [Button::Right, Button::Up, Button::Down, Button::Left, Button::Select].map(Some);
    for readings in [[0, 144, 329, 504, 741], [0, 133, 308, 481, 722]] {
        assert_eq!(readings.map(|reading| Ladder::KEYPAD_SHIELD.button(reading)), buttons);
    }
    assert_eq!(Ladder::KEYPAD_SHIELD.button(1_001), None);
    let pulled_down = Ladder::new([(Button::Up, 4_000), (Button::Down, 2_000)], 0);
    assert_eq!(
        [30, 1_500, 3_100].map(|reading| pulled_down.button(reading)),
        [None, Some(Button::Down), Some(Button::Up)]
    );
}

#[test]
fn the_encoder_crate_that_the_manual_names_gives_one_step_a_detent() {
    let mut knob = StandardMode::new();
    let detent = [(false, true), (false, false), (true, false), (true, true)];
    let steps = detent.iter().cycle().take(12).filter(|&&(dt, clk)| knob.update(dt, clk) == Direction::Clockwise);
    assert_eq!(steps.count(), 3);
}
