//! The simulated flash itself.

use charlcd_sim::{Flash, FlashError};
use embedded_storage::nor_flash::{NorFlash, ReadNorFlash};

#[test]
fn it_refuses_what_flash_cannot_do() {
    let mut flash = Flash::<4, 8, 2>::new(2);
    let unaligned = [flash.write(2, &[0; 4]), flash.write(0, &[0; 3]), flash.erase(4, 8), flash.read(1, &mut [0; 2])];
    assert_eq!(unaligned, [Err(FlashError::NotAligned); 4]);
    let outside = [flash.write(16, &[0; 4]), flash.erase(8, 24), flash.erase(8, 0), flash.read(14, &mut [0; 4])];
    assert_eq!(outside, [Err(FlashError::OutOfBounds); 4]);

    let twice = [flash.write(0, &[0xFF; 4]), flash.write(0, &[0; 4]), flash.erase(0, 8), flash.write(0, &[1; 4])];
    assert_eq!(twice, [Ok(()), Err(FlashError::NotErased), Ok(()), Ok(())]);
    assert_eq!((flash.writes(), flash.erases()), (2, vec![1, 0]));
}

#[test]
fn a_power_cut_tears_a_word_or_a_page() {
    let mut flash = Flash::<2, 6>::new(1);
    flash.cut_power(1, &[0x0F, 0x00]);
    assert_eq!([flash.write(0, &[0; 6]), flash.read(0, &mut [0])], [Err(FlashError::NoPower); 2]);
    assert_eq!(flash.contents(), [0x00, 0x00, 0xF0, 0xFF, 0xFF, 0xFF]);
    flash.restore_power();
    assert_eq!([flash.write(2, &[0; 2]), flash.write(4, &[0; 2])], [Err(FlashError::NotErased), Ok(())]);

    for (mask, left) in [(0x01, [0x01, 0x01, 0xF1, 0xFF, 0x01, 0x01]), (0xFF, [0xFF; 6])] {
        flash.cut_power(0, &[mask]);
        assert_eq!((flash.erase(0, 6), flash.contents()), (Err(FlashError::NoPower), left.into()));
        flash.restore_power();
        assert_eq!(flash.write(0, &[0; 2]), Err(FlashError::NotErased));
    }
}
