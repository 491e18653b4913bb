//! A ring of blocks. Each holds a header, a record of the whole image, and records of the changes since.

use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

use super::record::{self, Record};
use super::{FlashError, words};

/// F1, and the version of the layout. Every other record's tag is the offset of its bytes in the image.
const HEADER_TAG: u16 = 0xF101;

type Outcome<F, T = ()> = Result<T, FlashError<<F as embedded_storage::nor_flash::ErrorType>::Error>>;

#[derive(Clone, Copy, Debug)]
struct Block {
    start: u32,
    /// One more than that of the block before. The flash wears out long before it wraps.
    generation: u32,
}

#[derive(Debug)]
pub(super) struct Log<F, const LEN: usize> {
    pub flash: F,
    /// Whole blocks.
    range: Range<u32>,
    current: Block,
    /// What is known to be erased at the end of the current block.
    free: Range<u32>,
    /// How many blocks after the current one hold only their header.
    spares: u32,
}

impl<F: NorFlash, const LEN: usize> Log<F, LEN> {
    const HEADER_SIZE: u32 = record::size::<F>(size_of::<u32>());
    const BLOCK_SIZE: u32 = {
        assert!(0 < LEN && LEN < HEADER_TAG as usize, "a FlashStorage holds 1 to 61,696 bytes");
        (Self::HEADER_SIZE + record::size::<F>(LEN)).next_multiple_of(F::ERASE_SIZE as u32)
    };

    pub(super) fn new(flash: F, Range { start, end }: Range<u32>) -> Outcome<F, Self> {
        let blocks = end.saturating_sub(start) / Self::BLOCK_SIZE;
        let is_pages = [start, end].iter().all(|offset| offset.is_multiple_of(F::ERASE_SIZE as u32));
        if blocks < 2 || !is_pages || usize::try_from(end).is_ok_and(|end| end > flash.capacity()) {
            return Err(FlashError::Range { min_len: 2 * Self::BLOCK_SIZE });
        }
        let range = start..start + blocks * Self::BLOCK_SIZE;
        Ok(Self { flash, range, current: Block { start, generation: 0 }, free: 0..0, spares: 0 })
    }

    pub(super) const fn has_spare(&self) -> bool {
        self.spares > 0
    }

    /// Finds the newest block, and fills `image` from it. It returns what follows the block's last record.
    pub(super) fn load(&mut self, image: &mut [u8; LEN]) -> Outcome<F, Range<u32>> {
        image.fill(words::ERASED);
        (self.free, self.spares) = (0..0, 0);
        // In blank flash the first block is the next.
        self.current = Block { start: self.range.end - Self::BLOCK_SIZE, generation: 0 };
        let (mut start, mut rest) = (self.range.start, 0..0);
        while start < self.range.end {
            if let Some(generation) = self.generation(start)?.filter(|&found| found > self.current.generation)
                && Record::find(&mut self.flash, Self::body(start))?
                    .is_some_and(|first| (first.tag, first.len) == (0, LEN))
            {
                (self.current, rest) = (Block { start, generation }, Self::body(start));
            }
            start += Self::BLOCK_SIZE;
        }
        while let Some(record) = Record::find(&mut self.flash, rest.clone())? {
            record.read(&mut self.flash, image.get_mut(record.tag.into()..).unwrap_or_default())?;
            rest.start = record.end;
        }
        Ok(rest)
    }

    /// Takes over the space that an earlier run has left erased, and makes a spare of every other block.
    pub(super) fn reclaim(&mut self, rest: Range<u32>) -> Outcome<F> {
        // A torn record ends its block, since its words cannot be written again.
        if words::is_erased(&mut self.flash, rest.clone())? {
            self.free = rest;
        }
        let mut block = self.after(self.current);
        while block.start != self.current.start {
            // A page whose erase was torn can look erased, so only the header shows that the erase has ended.
            let is_spare = self.generation(block.start)? == Some(block.generation)
                && words::is_erased(&mut self.flash, Self::body(block.start))?;
            if !is_spare {
                self.erase(block)?;
            }
            (self.spares, block) = (self.spares + 1, self.after(block));
        }
        Ok(())
    }

    /// Sees that the next block is a spare.
    pub(super) fn make_spare(&mut self) -> Outcome<F> {
        if !self.has_spare() {
            self.erase(self.after(self.current))?;
            self.spares = 1;
        }
        Ok(())
    }

    /// Stores the changed bytes, all or none. After a failure, [`load`](Self::load) must come next.
    pub(super) fn append(&mut self, image: &[u8; LEN], mut changed: Range<usize>) -> Outcome<F> {
        if self.free.end - self.free.start < record::size::<F>(changed.len()) {
            self.make_spare()?;
            (self.current, self.spares) = (self.after(self.current), self.spares - 1);
            (self.free, changed) = (Self::body(self.current.start), 0..LEN);
        }
        let tag = changed.start as u16;
        self.free.start = record::write(&mut self.flash, self.free.start, tag, image.get(changed).unwrap_or_default())?;
        Ok(())
    }

    fn after(&self, Block { start, generation }: Block) -> Block {
        let next = start + Self::BLOCK_SIZE;
        let start = if next < self.range.end { next } else { self.range.start };
        Block { start, generation: generation.wrapping_add(1) }
    }

    const fn body(start: u32) -> Range<u32> {
        start + Self::HEADER_SIZE..start + Self::BLOCK_SIZE
    }

    /// That of the block at `start`, if it has a header.
    fn generation(&mut self, start: u32) -> Outcome<F, Option<u32>> {
        let header = Record::find(&mut self.flash, start..start + Self::HEADER_SIZE)?;
        let Some(header) = header.filter(|header| header.tag == HEADER_TAG) else { return Ok(None) };
        let mut bytes = [0; 4];
        header.read(&mut self.flash, &mut bytes)?;
        Ok(Some(u32::from_be_bytes(bytes)))
    }

    fn erase(&mut self, Block { start, generation }: Block) -> Outcome<F> {
        self.flash.erase(start, start + Self::BLOCK_SIZE).map_err(FlashError::Flash)?;
        record::write(&mut self.flash, start, HEADER_TAG, &generation.to_be_bytes()).map(drop)
    }
}
