//! Sends an update to a display, blocking or async.

use charlcd_core::{AsyncCharDisplay, Capabilities, CharDisplay, Error, Micros, Operation};
use e3000_proto::Invalid;

use crate::Screen;
use crate::plan::Piece;
use crate::update::{Step, UNKNOWN, Update};

/// How far a bounded flush got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Progress {
    /// The display shows the picture.
    Done,
    /// Flush again for more.
    Unfinished,
}

/// Walks through an update within a budget. The blocking and the async flush differ only in how they execute.
struct Flush<'a> {
    update: Update<'a>,
    /// What is left to spend, if there is a limit.
    budget: Option<Micros>,
    step: Option<Step>,
    has_started: bool,
    has_recovered: bool,
}

impl Flush<'_> {
    fn next(&mut self) -> Option<Operation<'_>> {
        self.step = self.update.next();
        let mut step = self.step?;
        if let Some(budget) = self.budget {
            while let (Step::Text { cell, len: len @ 2.. }, true) = (step, self.update.cost(step) > budget) {
                step = Step::Text { cell, len: len - 1 };
            }
            let cost = self.update.cost(step);
            if self.has_started && cost > budget {
                return None;
            }
            self.budget = Some(budget.saturating_sub(cost));
        }
        (self.step, self.has_started) = (Some(step), true);
        // This is what remains if the operation fails or its future is dropped.
        self.update.model.is_damaged = true;
        Some(self.update.operation(step))
    }

    fn settle<E>(&mut self, result: Result<(), Error<E>>) -> Result<(), Error<E>> {
        let Some(step) = self.step else { return result };
        let is_recovery = matches!(step, Step::Recover);
        match result {
            Ok(()) => {
                self.update.model.is_damaged = false;
                self.has_recovered |= is_recovery;
                self.update.done(step);
            }
            Err(Error::NeedsInit) if !self.has_recovered && !is_recovery => return Ok(()),
            // Nothing was sent.
            Err(Error::WouldBlock | Error::Invalid(_)) => self.update.model.is_damaged = is_recovery,
            Err(_) => {}
        }
        result
    }

    fn progress(&self) -> Progress {
        if self.step.is_none() { Progress::Done } else { Progress::Unfinished }
    }
}

/// The stack space of a flush.
struct Scratch<const COLS: usize, const ROWS: usize> {
    codes: [[u8; COLS]; ROWS],
    pieces: [[Piece; COLS]; ROWS],
}

impl<const COLS: usize, const ROWS: usize> Scratch<COLS, ROWS> {
    const NEW: Self = Self { codes: [[0; COLS]; ROWS], pieces: [[Piece::Skip; COLS]; ROWS] };
}

/// # Errors
/// Every flush returns the display's error, or [`Invalid::SizeMismatch`]. Nothing is lost by that: the next flush
/// recovers the display if need be, and completes the picture.
#[expect(clippy::missing_errors_doc, reason = "the block documents them for all methods")]
impl<const COLS: usize, const ROWS: usize> Screen<COLS, ROWS> {
    /// Makes the display show the picture, and sends only what has changed.
    ///
    /// The display's text must run left to right, unshifted, and if anything else clears it or draws on it, call
    /// [`invalidate`](Self::invalidate). A driver that needs `init` is started with `recover`. With the `nb` runner,
    /// [`Error::WouldBlock`] means that its queue is full: poll, and flush again. After an error from `poll`, call
    /// [`repair`](Self::repair).
    pub fn flush<D: CharDisplay + ?Sized>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        self.run(display, None).map(drop)
    }

    /// Like [`flush`](Self::flush), but stops before it would take longer than `budget` by the display's own
    /// estimate. It always does one operation, and a recovery is not divided. The picture may change between slices.
    pub fn flush_for<D: CharDisplay + ?Sized>(
        &mut self,
        display: &mut D,
        budget: Micros,
    ) -> Result<Progress, Error<D::BusError>> {
        self.run(display, Some(budget))
    }

    /// Restores the panel, the glyphs, the text and the cursor after a glitch or a power cut of the display.
    ///
    /// It blanks the display for a moment and restarts a serial module. With the `nb` runner, follow
    /// [`Error::WouldBlock`] with `flush`: a second `repair` starts over.
    pub fn repair<D: CharDisplay + ?Sized>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        self.model.is_damaged = true;
        self.flush(display)
    }

    /// Forgets what the display shows, so that the next flush sends everything. Call it after using the driver's own
    /// `init`, `recover`, `clear` or writes.
    pub fn invalidate(&mut self) {
        self.shown.as_flattened_mut().fill(UNKNOWN);
        self.model.recovered();
        (self.model.shown_style, self.model.shown_cursor) = (None, None);
    }

    /// See [`flush`](Self::flush). A dropped future counts as a failure.
    pub async fn flush_async<D: AsyncCharDisplay>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        self.run_async(display, None).await.map(drop)
    }

    /// See [`flush_for`](Self::flush_for). A dropped future counts as a failure.
    pub async fn flush_for_async<D: AsyncCharDisplay>(
        &mut self,
        display: &mut D,
        budget: Micros,
    ) -> Result<Progress, Error<D::BusError>> {
        self.run_async(display, Some(budget)).await
    }

    /// See [`repair`](Self::repair). If the future is dropped, the next flush does the repair.
    pub async fn repair_async<D: AsyncCharDisplay>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        self.model.is_damaged = true;
        self.flush_async(display).await
    }

    #[inline(always)]
    fn run<D: CharDisplay + ?Sized>(
        &mut self,
        display: &mut D,
        budget: Option<Micros>,
    ) -> Result<Progress, Error<D::BusError>> {
        let mut scratch = Scratch::NEW;
        let mut flush = self.begin(display.capabilities(), budget, &mut scratch)?;
        while let Some(operation) = flush.next() {
            let result = display.execute(operation);
            flush.settle(result)?;
        }
        Ok(flush.progress())
    }

    async fn run_async<D: AsyncCharDisplay>(
        &mut self,
        display: &mut D,
        budget: Option<Micros>,
    ) -> Result<Progress, Error<D::BusError>> {
        let mut scratch = Scratch::NEW;
        let mut flush = self.begin(display.capabilities(), budget, &mut scratch)?;
        while let Some(operation) = flush.next() {
            let result = display.execute(operation).await;
            flush.settle(result)?;
        }
        Ok(flush.progress())
    }

    #[inline(always)]
    fn begin<'a>(
        &'a mut self,
        display: Capabilities,
        budget: Option<Micros>,
        scratch: &'a mut Scratch<COLS, ROWS>,
    ) -> Result<Flush<'a>, Invalid> {
        if (display.geometry.cols(), display.geometry.rows()) != (self.cols(), self.rows()) {
            return Err(Invalid::SizeMismatch);
        }
        let len = self.model.len().min(COLS * ROWS);
        let pictures = (&self.wanted.as_flattened()[..len], &mut self.shown.as_flattened_mut()[..len]);
        let scratch = (&mut scratch.codes.as_flattened_mut()[..len], &mut scratch.pieces.as_flattened_mut()[..len]);
        let update = Update::new(&mut self.model, display, pictures, scratch);
        Ok(Flush { update, budget, step: None, has_started: false, has_recovered: false })
    }
}
