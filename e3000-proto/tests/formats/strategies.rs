//! The strategies leave nothing out.

use std::collections::HashSet;
use std::fmt::Debug;
use std::mem::discriminant;

use e3000_proto::hd44780::{Geometry, Glyph, Instruction};
use e3000_proto::native_i2c::Controller;
use e3000_proto::strategies::*;
use e3000_proto::{e3000, melabs, native_i2c, smartlcd};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::seeded;

fn samples<T: Debug>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    let mut runner = TestRunner::new(seeded());
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn variants<T>(values: impl IntoIterator<Item = T>) -> usize {
    values.into_iter().map(|value| discriminant(&value)).collect::<HashSet<_>>().len()
}

fn variants_of_any<T: Arbitrary>() -> usize {
    variants(samples(any::<T>(), 1_000))
}

fn variants_in<T: Clone + Debug>(stream: impl Strategy<Value = Vec<T>>) -> usize {
    variants(samples(stream, 100).concat())
}

#[test]
fn every_kind_of_command_comes_up() {
    assert_eq!([variants_of_any::<e3000::Command>(), variants_in(e3000_stream())], [11; 2]);
    assert_eq!([variants_of_any::<melabs::Command>(), variants_in(melabs_stream())], [30; 2]);
    assert_eq!(variants_of_any::<smartlcd::passive::Code>(), 8);

    let lines = samples(smartlcd_at_stream(), 100).concat();
    let in_lines = variants(lines.iter().map(OwnedCommand::get));
    assert_eq!(
        [variants_of_any::<smartlcd::Command<'_>>(), variants_in(smartlcd_i2c_stream()), in_lines],
        [22, 17, 18]
    );

    let controllers = [Controller::Aip31068, Controller::St7032, Controller::Us2066];
    assert_eq!(controllers.map(|controller| variants_in(native_i2c_stream(controller))), [2, 7, 5]);
    assert_eq!(variants_of_any::<native_i2c::Command>(), 10);
    assert_eq!(variants(samples(any::<Instruction>(), 100).into_iter().map(Instruction::kind)), 8);
}

#[test]
fn the_usual_panels_and_every_dot_come_up() {
    let panels = samples(any::<Geometry>(), 300);
    assert!(
        [Geometry::C16X1, Geometry::C16X2, Geometry::C20X4, Geometry::C40X4].iter().all(|usual| panels.contains(usual))
    );
    let lit = |row| samples(any::<Glyph>(), 20).iter().fold(0, |dots, glyph| dots | glyph.row(row));
    assert!((0..8).all(|row| lit(row) == 0x1F));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_two_cells_of_a_panel_share_an_address(geometry: Geometry) {
        let cells = (0..geometry.rows()).flat_map(|row| (0..geometry.cols()).map(move |col| (row, col)));
        let addresses: HashSet<_> = cells.map(|(row, col)| geometry.address(row, col).unwrap()).collect();
        prop_assert_eq!(addresses.len(), usize::from(geometry.rows()) * usize::from(geometry.cols()));
    }
}
