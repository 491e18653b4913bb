//! Drivers that other people wrote, as a check on the simulator.

use charlcd_sim::Rule;
use charlcd_tests::workloads::ROWS;

use crate::peers::{Bench, Peer};
use crate::support::rules;

fn redraw(peer: Peer, oscillator_khz: u16, i2c_khz: Option<u16>) -> (bool, Vec<Rule>) {
    let bench = Bench::new(oscillator_khz, i2c_khz);
    peer.drive(&bench, |lcd| {
        // i2c-character-display returns from its start-up in the middle of Clear.
        bench.panel.settle();
        (0..).zip(ROWS).for_each(|(row, text)| lcd.write_at(row, 0, text));
    })
    .unwrap();
    (bench.panel.snapshot().text() == ROWS, rules(&bench.panel.violations()))
}

#[test]
fn hd44780_driver_shows_its_text_but_raises_e_too_soon_after_clear() {
    // It counts on pins being slow, which these are not.
    let too_fast = [Rule::ControlSetUp, Rule::ControlHold, Rule::DataHold];
    assert_eq!(redraw(Peer::Hd44780Driver, 270, None), (true, [&too_fast[..], &[Rule::WriteWhileBusy]].concat()));
    assert_eq!(redraw(Peer::Hd44780Driver, 270, Some(100)), (true, vec![Rule::WriteWhileBusy]));
}

#[test]
fn lcd_shows_its_text_but_is_too_fast_for_a_slow_panel() {
    assert_eq!(redraw(Peer::Lcd, 270, None), (true, vec![Rule::EnableCycle, Rule::DataHold]));
    assert_eq!(redraw(Peer::Lcd, 270, Some(400)), (true, vec![]));
    let on_instant_pins = vec![Rule::EnableCycle, Rule::ControlSetUp, Rule::ControlHold, Rule::DataHold];
    assert_eq!(redraw(Peer::LcdWithBusyFlag, 190, None), (true, on_instant_pins));
    assert!(redraw(Peer::Lcd, 190, None).1.contains(&Rule::WriteWhileBusy));
}

#[test]
fn the_others_show_their_text_through_a_backpack() {
    for peer in [Peer::Lcd1602Driver, Peer::LiquidCrystal, Peer::I2cCharacterDisplay] {
        assert!(redraw(peer, 270, Some(100)).0, "{peer:?}");
    }
    assert!(redraw(Peer::I2cCharacterDisplay, 270, Some(100)).1.contains(&Rule::ControlSetUp));
}

#[test]
fn their_glyphs_land_in_the_simulated_memory() {
    let bench = Bench::new(270, None);
    Peer::Lcd.drive(&bench, |lcd| lcd.define_glyph(5, [1, 2, 3, 4, 5, 6, 7, 8])).flatten().unwrap();
    assert_eq!(bench.panel.snapshot().glyphs[5], [1, 2, 3, 4, 5, 6, 7, 8]);
}
