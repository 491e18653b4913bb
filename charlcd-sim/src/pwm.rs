use std::cell::Cell;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::pwm::{ErrorType, SetDutyCycle};

/// A PWM output whose duty cycle a test can read. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Pwm(Rc<Cell<u16>>);

impl Pwm {
    /// The duty cycle that is always on. Both 255ths and tenths of it are whole.
    pub const MAX: u16 = 2_550;

    /// The duty cycle, out of [`Self::MAX`].
    pub fn duty(&self) -> u16 {
        self.0.get()
    }
}

impl ErrorType for Pwm {
    type Error = Infallible;
}

impl SetDutyCycle for Pwm {
    fn max_duty_cycle(&self) -> u16 {
        Self::MAX
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        self.0.set(duty);
        Ok(())
    }
}
