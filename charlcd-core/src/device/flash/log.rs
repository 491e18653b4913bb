//! A ring of blocks. Each holds a header, a record of the whole image, and records of the changes since.

use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

use super::record::{self, Record};
use super::{FlashStorageError, words};

/// F1, and the version of the layout. Every other record's tag is the offset of its bytes in the image.
const HEADER_TAG: u16 = 0xF101;

type Outcome<F, T = ()> = Result<T, FlashStorageError<<F as embedded_storage::nor_flash::ErrorType>::Error>>;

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
    /// Whether the next block has been looked after since this one was begun.
    has_sought_spare: bool,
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
            return Err(FlashStorageError::Range { min_len: 2 * Self::BLOCK_SIZE });
        }
        let range = start..start + blocks * Self::BLOCK_SIZE;
        Ok(Self { flash, range, current: Block { start, generation: 0 }, free: 0..0, has_sought_spare: false })
    }

    /// Finds the newest block, and fills `image` from it. It returns what follows the block's last record.
    pub(super) fn load(&mut self, image: &mut [u8; LEN]) -> Outcome<F, Range<u32>> {
        image.fill(words::ERASED);
        self.free = 0..0;
        let (mut start, mut newest) = (self.range.start, None::<Block>);
        while start < self.range.end {
            if let Some(generation) = self.generation(start)?
                && newest.is_none_or(|newest| generation > newest.generation)
                && let Some(first) = Record::find(&mut self.flash, Self::body(start))?
                && (first.tag, first.len) == (0, LEN)
            {
                newest = Some(Block { start, generation });
            }
            start += Self::BLOCK_SIZE;
        }
        let Some(newest) = newest else {
            // The first block is the next, and keeps its generation if it has one.
            let generation = self.generation(self.range.start)?.map_or(0, |first| first.wrapping_sub(1));
            self.current = Block { start: self.range.end - Self::BLOCK_SIZE, generation };
            return Ok(0..0);
        };
        self.current = newest;
        let mut rest = Self::body(newest.start);
        while let Some(record) = Record::find(&mut self.flash, rest.clone())? {
            record.read(&mut self.flash, image.get_mut(record.tag.into()..).unwrap_or_default())?;
            rest.start = record.end;
        }
        Ok(rest)
    }

    /// Goes on in the rest of the current block, unless a torn record has left words that cannot be written again.
    pub(super) fn resume(&mut self, rest: Range<u32>) -> Outcome<F> {
        if words::is_erased(&mut self.flash, rest.clone())? {
            self.free = rest;
        }
        Ok(())
    }

    /// Whether the next block may be needed before the next start.
    pub(super) const fn wants_spare(&self) -> bool {
        !self.has_sought_spare && self.free.end - self.free.start < Self::BLOCK_SIZE / 2
    }

    /// Sees that the next block holds only its header. If that fails, only a save tries again.
    pub(super) fn make_spare(&mut self) -> Outcome<F> {
        self.has_sought_spare = true;
        self.with_next_block(|log, block| if log.is_spare(block)? { Ok(()) } else { log.erase(block) })
    }

    /// Stores the changed bytes, all or none. After a failure, [`load`](Self::load) must come next.
    pub(super) fn append(&mut self, image: &[u8; LEN], changed: Range<usize>) -> Outcome<F> {
        let (tag, bytes) = (changed.start as u16, image.get(changed).unwrap_or_default());
        if record::size::<F>(bytes.len()) <= self.free.end - self.free.start
            && let Ok(end) = record::write(&mut self.flash, self.free.start, tag, bytes)
        {
            self.free.start = end;
            return Ok(());
        }
        self.with_next_block(|log, block| {
            if log.is_spare(block)? && log.begin(block, image).is_ok() {
                return Ok(());
            }
            log.erase(block)?;
            log.begin(block, image)
        })
    }

    /// Tries the other blocks in turn, so that one which is worn out is passed over.
    fn with_next_block(&mut self, mut action: impl FnMut(&mut Self, Block) -> Outcome<F>) -> Outcome<F> {
        let mut block = self.after(self.current);
        loop {
            let outcome = action(self, block);
            block = self.after(block);
            if outcome.is_ok() || block.start == self.current.start {
                return outcome;
            }
        }
    }

    fn begin(&mut self, block: Block, image: &[u8; LEN]) -> Outcome<F> {
        let body = Self::body(block.start);
        self.free = record::write(&mut self.flash, body.start, 0, image)?..body.end;
        (self.current, self.has_sought_spare) = (block, false);
        Ok(())
    }

    /// A page whose erase was torn can look erased, so only the header shows that the erase has ended.
    fn is_spare(&mut self, Block { start, generation }: Block) -> Outcome<F, bool> {
        Ok(self.generation(start)? == Some(generation) && words::is_erased(&mut self.flash, Self::body(start))?)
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
        self.flash.erase(start, start + Self::BLOCK_SIZE).map_err(FlashStorageError::Flash)?;
        record::write(&mut self.flash, start, HEADER_TAG, &generation.to_be_bytes()).map(drop)
    }
}
