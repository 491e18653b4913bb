use charlcd_menu::{Key, Menu, Page, Text, Unit};
use proptest::prelude::*;
use proptest::sample::select;

use crate::Bench;
use crate::support::seeded;

const KEYS: [Key; 12] = [
    Key::Up,
    Key::Down,
    Key::Down,
    Key::Left,
    Key::Right,
    Key::Select,
    Key::Select,
    Key::Back,
    Key::Clockwise,
    Key::Clockwise,
    Key::Anticlockwise,
    Key::Push,
];
const NAMES: [&str; 6] = ["a", "b", "a", "Grüße aus Łódź", "", "A label that is longer than the widest of all rows"];
const OPTIONS: [(u8, &str); 3] = [(0, "Off"), (1, "A rather long choice"), (2, "Auto")];

#[derive(Clone, Debug, Default, PartialEq)]
struct Values {
    numbers: [i16; 6],
    choice: u8,
    flag: bool,
    name: Text<5>,
}

/// `shape` has a bit for each item that is there. It returns how many changes were told.
fn items(page: &mut Page<'_>, values: &mut Values, shape: u16, depth: u32) -> usize {
    let has = |bit: u32| shape.rotate_right(depth * 3) >> bit & 1 == 1;
    let mut told = 0;
    if has(0) && depth < 9 {
        page.submenu("More", |page| told += items(page, values, shape, depth + 1));
    }
    for ((name, number), bit) in NAMES.iter().zip(&mut values.numbers).zip(1..) {
        told += usize::from(has(bit) && page.number(name, number, -12..=7, 5, Unit::new("°C").decimals(1)));
    }
    told += usize::from(has(7) && page.choice("Mode", &mut values.choice, &OPTIONS[..usize::from(shape >> 14)]));
    told += usize::from(has(8) && page.toggle("Flag", &mut values.flag));
    told + usize::from(has(9) && page.text("Name", &mut values.name, "AÖ€"))
}

#[derive(Clone, Debug)]
enum Step {
    Press(Key),
    Wait(u16),
    Reshape(u16),
    Both(u16, Key),
}

fn step() -> impl Strategy<Value = Step> {
    let shape = || prop_oneof![4 => any::<u16>(), 1 => Just(0), 1 => Just(u16::MAX)];
    prop_oneof![
        20 => select(&KEYS[..]).prop_map(Step::Press),
        2 => (0..20_000_u16).prop_map(Step::Wait),
        1 => shape().prop_map(Step::Reshape),
        1 => (shape(), select(&KEYS[..])).prop_map(|(shape, key)| Step::Both(shape, key)),
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_keys_on_any_size_with_items_that_come_and_go(
        (cols, rows, first_row) in (8..=40_u8, select(&[1_u8, 2, 4][..]), 0..4_u8),
        mut shape: u16,
        steps in prop::collection::vec(step(), 0..120),
    ) {
        let first_row = first_row % rows;
        let mut bench = Bench::new(cols, rows, Menu::new().with_rows(first_row..rows));
        let mut values = Values::default();
        for step in steps {
            if let Step::Reshape(new) | Step::Both(new, _) = step {
                shape = new;
            }
            if let Step::Wait(millis) = step {
                bench.now = bench.now + charlcd_menu::Micros::from_millis(millis);
            }
            let key = if let Step::Press(key) | Step::Both(_, key) = step { Some(key) } else { None };
            let (before, was_editing, mut told) = (values.clone(), bench.menu.is_editing(), 0);
            bench.update(key, |page| told += items(page, &mut values, shape, 0));

            prop_assert_eq!(told, usize::from(values != before));
            prop_assert!(values.numbers.iter().all(|number| (-12..=7).contains(number)) && values.choice < 3);
            let confirms = matches!(key, Some(Key::Select | Key::Right | Key::Push)) && !bench.menu.is_editing();
            prop_assert!(values == before || confirms && (was_editing || values.flag != before.flag));

            let shown = bench.rows();
            let (above, own) = shown.split_at(first_row.into());
            prop_assert!(above.concat().trim().is_empty());
            let selected = own.iter().filter(|row| row.starts_with(['>', '['])).count();
            prop_assert_eq!(selected, usize::from(bench.menu.is_open()), "{:?}", shown);
            prop_assert_eq!(own.concat().contains(']'), bench.menu.is_editing(), "{:?}", shown);
        }
        // An edit and eight pages.
        let before = values.clone();
        let shown = bench.press(&[Key::Back; 9], |page| _ = items(page, &mut values, shape, 0));
        prop_assert!(!bench.menu.is_open() && values == before && shown.concat().trim().is_empty());
    }
}
