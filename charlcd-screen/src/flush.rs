//! Sends an update to a display, blocking or async.

use charlcd_core::{AsyncCharDisplay, Capabilities, CharDisplay, Costs, Error, Micros};
use e3000_proto::Invalid;

use crate::budget::{Budget, Limited, Unlimited};
use crate::model::{Condition, NOWHERE};
use crate::slots::SlotSet;
use crate::update::Update;
use crate::{Progress, Screen};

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
        self.run(display, |_| Unlimited).map(drop)
    }

    /// Like [`flush`](Self::flush), but stops before it would take longer than `budget` by the display's own
    /// estimate. It always does one operation, and a recovery is not divided. The picture may change between slices.
    pub fn flush_for<D: CharDisplay + ?Sized>(
        &mut self,
        display: &mut D,
        budget: Micros,
    ) -> Result<Progress, Error<D::BusError>> {
        self.run(display, |costs| Limited::new(budget, costs))
    }

    /// Restores the panel, the glyphs, the text and the cursor after a glitch or a power cut of the display.
    ///
    /// It blanks the display for a moment and restarts a serial module. With the `nb` runner, follow
    /// [`Error::WouldBlock`] with `flush`: a second `repair` starts over.
    pub fn repair<D: CharDisplay + ?Sized>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        self.model.condition = Condition::Damaged;
        self.flush(display)
    }

    /// Brings the panel into step, and sends the modes, the glyphs and every cell again. On an intact display that
    /// cannot be seen, so an unattended device can call it every few seconds.
    ///
    /// It restores a bare panel after a glitch or a power cut. A serial module may need [`repair`](Self::repair). With
    /// the `nb` runner, call it while the queue is empty, and follow [`Error::WouldBlock`] with `flush`.
    pub fn refresh<D: CharDisplay + ?Sized>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        display.resynchronise()?;
        self.start_over();
        self.flush(display)
    }

    /// For a display that is in step again, whatever failed before.
    fn start_over(&mut self) {
        self.model.condition = Condition::InStep(None);
        self.invalidate();
    }

    /// Forgets what the display shows, so that the next flush sends everything, in place and without a Clear. Call it
    /// after using the driver's own `init`, `recover`, `clear` or writes.
    pub fn invalidate(&mut self) {
        self.forget_cells();
        (self.model.slots.unsent, self.model.shown_cursor) = (SlotSet::ALL, NOWHERE);
        if !matches!(self.model.condition, Condition::Damaged) {
            self.model.condition = Condition::InStep(None);
        }
    }

    /// See [`flush`](Self::flush). A dropped future counts as a failure.
    pub async fn flush_async<D: AsyncCharDisplay>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        self.run_async(display, |_| Unlimited).await.map(drop)
    }

    /// See [`flush_for`](Self::flush_for). A dropped future counts as a failure.
    pub async fn flush_for_async<D: AsyncCharDisplay>(
        &mut self,
        display: &mut D,
        budget: Micros,
    ) -> Result<Progress, Error<D::BusError>> {
        self.run_async(display, |costs| Limited::new(budget, costs)).await
    }

    /// See [`repair`](Self::repair). If the future is dropped, the next flush does the repair.
    pub async fn repair_async<D: AsyncCharDisplay>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        self.model.condition = Condition::Damaged;
        self.flush_async(display).await
    }

    /// See [`refresh`](Self::refresh). A dropped future counts as a failure.
    pub async fn refresh_async<D: AsyncCharDisplay>(&mut self, display: &mut D) -> Result<(), Error<D::BusError>> {
        display.resynchronise().await?;
        self.start_over();
        self.flush_async(display).await
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    fn run<D: CharDisplay + ?Sized, B: Budget>(
        &mut self,
        display: &mut D,
        budget: impl FnOnce(Costs) -> B,
    ) -> Result<Progress, Error<D::BusError>> {
        let capabilities = display.capabilities();
        let can_repeat = capabilities.costs.repeat.is_some();
        let (update, budget) = (&mut self.begin(&capabilities)?, budget(capabilities.costs));
        if can_repeat {
            Self::drive::<true, D>(update, display, budget)
        } else {
            Self::drive::<false, D>(update, display, budget)
        }
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    fn drive<const CAN_REPEAT: bool, D: CharDisplay + ?Sized>(
        update: &mut Update<'_>,
        display: &mut D,
        mut budget: impl Budget,
    ) -> Result<Progress, Error<D::BusError>> {
        let mut codes = [0; COLS];
        while update.advance() {
            if CAN_REPEAT {
                update.split_at_repeats();
            }
            if !budget.spend(&mut update.step) {
                return Ok(Progress::Unfinished);
            }
            let result = update.execute(
                CAN_REPEAT,
                &mut codes,
                #[inline(always)]
                |operation| display.execute(operation),
            );
            update.settle(result)?;
        }
        Ok(Progress::Done)
    }

    async fn run_async<D: AsyncCharDisplay, B: Budget>(
        &mut self,
        display: &mut D,
        budget: impl FnOnce(Costs) -> B,
    ) -> Result<Progress, Error<D::BusError>> {
        let capabilities = display.capabilities();
        let (update, mut codes) = (&mut self.begin(&capabilities)?, [0; COLS]);
        let (can_repeat, mut budget) = (capabilities.costs.repeat.is_some(), budget(capabilities.costs));
        while update.advance() {
            if can_repeat {
                update.split_at_repeats();
            }
            if !budget.spend(&mut update.step) {
                return Ok(Progress::Unfinished);
            }
            let result = update
                .execute(
                    can_repeat,
                    &mut codes,
                    #[inline(always)]
                    |operation| display.execute(operation),
                )
                .await;
            update.settle(result)?;
        }
        Ok(Progress::Done)
    }

    #[inline(always)]
    fn begin<'a>(&'a mut self, display: &'a Capabilities) -> Result<Update<'a>, Invalid> {
        let len = self.model.len().min(COLS * ROWS);
        Update::new(&mut self.model, &mut self.cells.as_flattened_mut()[..len], display)
    }
}
