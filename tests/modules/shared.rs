//! What the device sides share.

use charlcd_core::device::{DeviceError, Mirror, PanelWrite, Store, StoreFormat};
use charlcd_sim::Eeprom;
use e3000_proto::hd44780::{DisplayControl, Instruction};

fn instruction(byte: u8) -> PanelWrite {
    PanelWrite::Instruction(Instruction::from_byte(byte))
}

fn writes(mirror: &mut Mirror) -> Vec<PanelWrite> {
    std::iter::from_fn(|| mirror.next_write()).collect()
}

/// A mirror whose panel has been set up and given these instructions.
fn mirror_after(instructions: &[u8]) -> Mirror {
    let mut mirror = Mirror::new();
    mirror.restart(DisplayControl::ON);
    writes(&mut mirror);
    instructions.iter().for_each(|&byte| mirror.instruction(Instruction::from_byte(byte)));
    writes(&mut mirror);
    mirror
}

#[test]
fn a_changed_cell_is_a_write_until_it_is_sent_or_cleared() {
    let mut mirror = mirror_after(&[]);
    (72..80).for_each(|cell| mirror.set_cell(cell, b'a'));
    mirror.instruction(Instruction::CLEAR);
    assert_eq!(writes(&mut mirror), [instruction(0x01)]);
    assert!(!mirror.has_writes());

    mirror.set_cell(79, b'a');
    assert!(mirror.has_writes());
    assert_eq!(writes(&mut mirror), [instruction(0xE7), PanelWrite::Data(b'a')]);
    mirror.set_cell(0, b'a');
    mirror.instruction(Instruction::CLEAR);
    mirror.next_write();
    assert!(!mirror.has_writes());
}

#[test]
fn with_one_line_the_addresses_have_no_gap() {
    let mut mirror = mirror_after(&[0x20, 0xC5]);
    assert_eq!(mirror.cursor(), 0x45);
    mirror.set_cell(50, b'a');
    assert_eq!(writes(&mut mirror), [instruction(0x80 + 50), PanelWrite::Data(b'a'), instruction(0xC5)]);
}

#[test]
fn the_counter_wraps_within_glyph_memory() {
    let mut mirror = mirror_after(&[0x7F]);
    (0..3).for_each(|row| mirror.data(row));
    writes(&mut mirror);
    mirror.set_cell(5, b'a');
    assert_eq!(writes(&mut mirror), [instruction(0x85), PanelWrite::Data(b'a'), instruction(0x42)]);
}

#[test]
fn a_save_never_overwrites_the_newest_record() {
    const FORMAT: StoreFormat = StoreFormat(0x31);
    fn save(store: &mut Store, eeprom: &mut Eeprom, value: u8) {
        store.save([value; 5]);
        while store.is_saving() && store.advance(eeprom).is_ok() {}
    }
    for (saves, reloads) in [(1, false), (2, false), (1, true), (2, true)] {
        let (mut store, mut eeprom) = (Store::new(FORMAT), Eeprom::default());
        (1..=saves).for_each(|value| save(&mut store, &mut eeprom, value));
        if reloads {
            store.load(&mut eeprom).unwrap();
        }
        eeprom.cut_power(3, 0x55);
        save(&mut store, &mut eeprom, 9);
        eeprom.restore_power();
        assert_eq!(Store::new(FORMAT).load(&mut eeprom), Ok(Some([saves; 5])));
    }
}

#[test]
fn a_device_error_names_the_part_that_failed() {
    assert!(DeviceError::<(), _>::Storage("worn out").to_string().contains("worn out"));
}
