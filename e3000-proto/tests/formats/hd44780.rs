use e3000_proto::Invalid;
use e3000_proto::hd44780::*;

#[test]
fn the_instruction_table() {
    use InstructionKind as Kind;
    let table = [
        (0x00, Instruction::from_byte(0), Kind::Nothing),
        (0x01, Instruction::CLEAR, Kind::Clear),
        (0x02, Instruction::HOME, Kind::Home),
        (0x06, Instruction::entry_mode(EntryMode::INCREMENT), Kind::EntryMode(EntryMode::INCREMENT)),
        (0x05, Instruction::entry_mode(EntryMode::SHIFT), Kind::EntryMode(EntryMode::SHIFT)),
        (0x0C, Instruction::display_control(DisplayControl::ON), Kind::DisplayControl(DisplayControl::ON)),
        (
            0x0A,
            Instruction::display_control(DisplayControl::UNDERLINE),
            Kind::DisplayControl(DisplayControl::UNDERLINE),
        ),
        (0x09, Instruction::display_control(DisplayControl::BLINK), Kind::DisplayControl(DisplayControl::BLINK)),
        (0x18, Instruction::shift(Shift::DISPLAY), Kind::Shift(Shift::DISPLAY)),
        (0x14, Instruction::shift(Shift::RIGHT), Kind::Shift(Shift::RIGHT)),
        (0x30, Instruction::function_set(FunctionSet::EIGHT_BITS), Kind::FunctionSet(FunctionSet::EIGHT_BITS)),
        (0x28, Instruction::function_set(FunctionSet::TWO_LINES), Kind::FunctionSet(FunctionSet::TWO_LINES)),
        (0x24, Instruction::function_set(FunctionSet::FONT_5X10), Kind::FunctionSet(FunctionSet::FONT_5X10)),
        (0x6B, Slot::ALL[5].row_address(3), Kind::CgramAddress(0x2B)),
        (
            0xD4,
            Instruction::ddram_address(Address::new(0x54).in_second_controller()),
            Kind::DdramAddress(Address::new(0x54)),
        ),
    ];
    for (byte, instruction, kind) in table {
        assert_eq!((instruction.byte(), Instruction::from_byte(byte).kind()), (byte, kind));
    }
    assert_eq!(Instruction::from_byte(0x03).kind(), Kind::Home);
    assert_eq!((0..=255).filter(|&byte| Instruction::from_byte(byte).is_slow()).collect::<Vec<_>>(), [1, 2, 3]);
}

#[test]
fn stray_bits_cannot_make_another_instruction() {
    let instructions = [
        Instruction::entry_mode(EntryMode::from_bits_retain(0xFF)),
        Instruction::display_control(DisplayControl::from_bits_retain(0xFF)),
        Instruction::shift(Shift::from_bits_retain(0xFF)),
        Instruction::function_set(FunctionSet::from_bits_retain(0xFF)),
        Instruction::cgram_address(0xFF),
        Slot::ALL[0].row_address(0xFF),
    ];
    assert_eq!(instructions.map(Instruction::byte), [0x07, 0x0F, 0x1C, 0x3C, 0x7F, 0x47]);
}

#[test]
fn styles_and_directions_are_flags() {
    use CursorStyle::*;
    for (style, bits) in [(Hidden, 4), (Blink, 5), (Underline, 6), (UnderlineAndBlink, 7)] {
        let control = DisplayControl::all().with_cursor(style);
        assert_eq!((control.bits(), control.cursor()), (bits, style));
    }
    for (direction, bits) in [(Direction::LeftToRight, 2), (Direction::RightToLeft, 0)] {
        assert_eq!((EntryMode::from(direction).bits(), EntryMode::from(direction).direction()), (bits, direction));
    }
}

#[test]
fn the_counter_jumps_at_the_ends_of_lines() {
    let neighbours = [
        (Memory::of(FunctionSet::TWO_LINES), [(0x05, 0x06), (0x27, 0x40), (0x45, 0x46), (0x67, 0x00)]),
        (Memory::of(FunctionSet::empty()), [(0x00, 0x01), (0x27, 0x28), (0x3F, 0x40), (0x4F, 0x00)]),
        (Memory::TWO_LONG_LINES, [(0x27, 0x28), (0x3F, 0x40), (0x67, 0x68), (0x7F, 0x00)]),
    ];
    for (memory, pairs) in neighbours {
        let pairs = pairs.map(|(left, right)| [left, right].map(Address::new));
        for [left, right] in pairs.into_iter().chain(pairs.map(|pair| pair.map(Address::in_second_controller))) {
            assert_eq!(
                [memory.step(right, Direction::RightToLeft), memory.step(left, Direction::LeftToRight)],
                [left, right]
            );
        }
    }
}

fn row_starts(geometry: Geometry) -> Vec<(u8, bool)> {
    let starts = (0..geometry.rows()).map(|row| geometry.address(row, 0).unwrap());
    starts.map(|address| (address.get(), address.is_in_second_controller())).collect()
}

#[test]
fn where_rows_start() {
    let one = |starts: &[u8]| starts.iter().map(|&start| (start, false)).collect::<Vec<_>>();
    assert_eq!(row_starts(Geometry::C16X4), one(&[0x00, 0x40, 0x10, 0x50]));
    assert_eq!(row_starts(Geometry::new(20, 4).unwrap()), one(&[0x00, 0x40, 0x14, 0x54]));
    assert_eq!(row_starts(Geometry::with_row_addresses(8, &[0x60, 0x08, 0x00]).unwrap()), one(&[0x60, 0x08, 0x00]));
    for geometry in [Geometry::C40X4, Geometry::new(21, 4).unwrap()] {
        assert_eq!(row_starts(geometry), [(0x00, false), (0x40, false), (0x00, true), (0x40, true)]);
    }
    assert_eq!(
        [Geometry::C20X4, Geometry::C40X2, Geometry::C40X4].map(|geometry| geometry.has_two_controllers()),
        [false, false, true]
    );
    assert!(Address::new(0).in_second_controller().in_second_controller().is_in_second_controller());
}

#[test]
fn the_two_kinds_of_16x1() {
    let describe = |geometry: Geometry| {
        let addresses = [7, 8, 15].map(|col| geometry.address(0, col).unwrap().get());
        (
            geometry.cols(),
            geometry.rows(),
            addresses,
            geometry.function().bits(),
            geometry.segments(),
            geometry.segment_len(),
        )
    };
    assert_eq!(describe(Geometry::new(16, 1).unwrap()), (16, 1, [0x07, 0x40, 0x47], 0x08, 2, 8));
    assert_eq!(describe(Geometry::C16X1_LINEAR), (16, 1, [0x07, 0x08, 0x0F], 0x00, 1, 16));
    assert_eq!(describe(Geometry::with_row_addresses(16, &[0x40]).unwrap()), (16, 1, [0x47, 0x48, 0x4F], 0x08, 1, 16));
    assert_eq!(Geometry::C16X1_LINEAR.with_font_5x10().map(|geometry| geometry.function().bits()), Ok(0x04));
    assert_eq!(Geometry::C16X1.with_font_5x10(), Err(Invalid::Geometry));
}

#[test]
fn a_split_row_goes_on_at_40() {
    let split = Geometry::split(20).unwrap();
    assert_eq!((split.cols(), split.rows(), split.function().bits()), (20, 1, 0x08));
    assert_eq!([9, 10, 19].map(|col| split.address(0, col).unwrap().get()), [0x09, 0x40, 0x49]);
    assert_eq!([0, 15, 42].map(Geometry::split), [Err(Invalid::Geometry); 3]);
}

#[test]
fn four_lines_start_20_apart() {
    let starts = row_starts(Geometry::in_four_lines(20, 4).unwrap());
    assert_eq!(starts, [0x00, 0x20, 0x40, 0x60].map(|start| (start, false)));
    assert_eq!(Geometry::in_four_lines(16, 1).map(|geometry| geometry.function().bits()), Ok(0x08));
    assert_eq!([Geometry::in_four_lines(21, 2), Geometry::in_four_lines(20, 5)], [Err(Invalid::Geometry); 2]);
}

#[test]
fn a_plain_panel_has_one_controller_and_the_small_font() {
    let panels = [Geometry::C20X4, Geometry::C40X4, Geometry::C8X1.with_font_5x10().unwrap()];
    let refused = Err(Invalid::Unaddressable);
    assert_eq!(panels.map(|geometry| geometry.require_plain()), [Ok(()), refused, refused]);
}

#[test]
fn impossible_sizes_and_cells_are_refused() {
    for (cols, rows) in [(0, 1), (41, 1), (8, 0), (8, 5)] {
        assert_eq!(Geometry::new(cols, rows), Err(Invalid::Geometry));
    }
    for addresses in [&[][..], &[0x21], &[0x61], &[0x80], &[0x00, 0x07], &[0x40, 0x40], &[0, 8, 16, 24, 32]] {
        assert_eq!(Geometry::with_row_addresses(8, addresses), Err(Invalid::Geometry), "{addresses:?}");
    }
    assert_eq!([Geometry::C16X2.locate(2, 0), Geometry::C16X2.locate(0, 16)], [Err(Invalid::Position); 2]);
}

#[test]
fn glyphs_and_slots() {
    let glyph = Glyph::from([0xFF, 0x20, 1, 2, 3, 4, 5, 6]);
    assert_eq!((glyph.rows(), glyph.row(0), glyph.row(15)), ([0x1F, 0, 1, 2, 3, 4, 5, 6], 0x1F, 6));
    assert_eq!(format!("{glyph:?}"), "Glyph([31, 0, 1, 2, 3, 4, 5, 6])");
    assert_eq!(Glyph::from_art(&"#...# ".repeat(9)).rows(), [0x11; 8]);
    assert_eq!(Glyph::from_art("....#\n.##.. #").rows(), [0x01, 0x0C, 0x10, 0, 0, 0, 0, 0]);
    assert_eq!(
        [Slot::try_from(7).map(Slot::code), Slot::try_from(8).map(Slot::code)],
        [Ok(7), Err(Invalid::Range { min: 0, max: 7 })]
    );
    assert_eq!([0x02, 0x0F, 0x10].map(|code| Slot::shown_by(code).map(Slot::code)), [Some(2), Some(7), None]);
}

#[test]
fn the_character_roms() {
    let codes =
        |rom: Rom, text: &str| text.chars().map(|character| rom.code(character).unwrap_or(0)).collect::<Vec<_>>();
    assert_eq!(
        codes(Rom::A00, " }¥→←ｱﾟ°äµΩ█Р–\\~é\n\u{7F}😀"),
        b" }\x5C\x7E\x7F\xB1\xDF\xDF\xE1\xE4\xF4\xFFP-\0\0\0\0\0\0"
    );
    assert_eq!(codes(Rom::A02, "\\~¡ÿЖπ“‚¬ｱ"), b"\\~\xA1\xFF\x82\x93\x12,\0\0");
    assert_eq!(codes(Rom::Cyrillic, " zБяДЬВ°█\\{~"), b" z\xA0\xC7\xE0bB\xEF\xFF\0\0\0");
    assert_eq!(codes(Rom::European0B, " \\~Çñ°ω█"), b" \\~\x80\x9B\xB2\xF4\0");
    assert_eq!(codes(Rom::St7032, " }¥ｱÇä°\\█"), b" }\x5C\xB1\x80\x84\xF2\0\0");
    assert_eq!([Rom::A00, Rom::A02].map(|rom| rom.table().stands_low()), [false, true]);
}

#[test]
fn an_own_rom_adds_to_the_common_ascii() {
    static OWN: RomTable = RomTable::new(&[('ב', 0xA1), ('א', 0xA0), ('~', 0x7E)]);
    let codes = ['א', 'ב', '~', 'A', 'ג', '\\', '{'].map(|character| OWN.code(character));
    assert_eq!(codes, [Some(0xA0), Some(0xA1), Some(0x7E), Some(0x41), None, None, None]);
}
