use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

use e3000_proto::Invalid;
use embedded_hal_async::delay::DelayNs;

use super::step::Step;
use super::window::{Replay, Window};
use crate::driver::{Answer, AsyncLink, Call, Chunk, Listener, Needs, Protocol, Question, State, Verdict};
use crate::{Lcd, Micros};

/// The runner whose calls return futures, over a link `L` with a delay `D`.
#[derive(Debug)]
pub struct Async<L, D> {
    pub(crate) link: L,
    pub(crate) delay: D,
}

// Each function here returns an async block, because an `async fn` would keep its arguments twice. An await that a
// constant rules out is tested inside a `poll_fn`, because an `if` around it would leave the code that resumes it.

impl<P: Protocol, L: AsyncLink<P, D>, D: DelayNs> Lcd<P, Async<L, D>> {
    /// Runs a call. Only this loop exists once for each kind of call; the futures that it awaits are shared.
    #[inline(always)]
    pub(crate) fn run_async<const IS_QUERY: bool, T>(
        &mut self,
        needs: Needs,
        call: impl Fn(&mut State<P>, &mut Chunk, &mut Window<P, L, D>) -> Result<(), Invalid>,
        read: impl FnOnce(&mut State<P>, Answer) -> T,
    ) -> impl Call<T, L::Error> {
        async move {
            self.state.admit(needs)?;
            let mut replay = Replay::new(&self.state);
            let mut answer = Answer::default();
            loop {
                if let Some(question) = self.perform(&mut replay).await? {
                    let mut asking = pin!(self.runner.ask::<P>(question, &mut answer));
                    poll_fn(move |context| match const { L::RECEIVES && (IS_QUERY || L::RECEIVES_IN_COMMANDS) } {
                        true => asking.as_mut().poll(context),
                        false => Poll::Ready(if L::RECEIVES { Err(Invalid::Unsupported.into()) } else { Ok(()) }),
                    })
                    .await?;
                } else if replay.is_complete {
                    self.state.copy_from(&replay.state);
                    return Ok(read(&mut self.state, answer));
                } else {
                    replay.refill(&call)?;
                    // This is what remains if the future fails or is dropped.
                    self.state.interrupted();
                }
            }
        }
    }

    /// Carries out the steps of the window up to its end, or up to a question, which it returns.
    fn perform(&mut self, replay: &mut Replay<P, L, D>) -> impl Call<Option<P::Question>, L::Error> {
        async move {
            while let Some(step) = replay.step() {
                replay.next += 1;
                match step {
                    Step::Send(word) if !L::GATHERS => {
                        let mut sending = pin!(self.runner.link.send(word, &mut self.runner.delay));
                        poll_fn(
                            move |context| {
                                if L::GATHERS { Poll::Ready(Ok(())) } else { sending.as_mut().poll(context) }
                            },
                        )
                        .await?;
                        continue;
                    }
                    Step::Send(word) if self.runner.link.gather(word) => continue,
                    Step::Wait(time) if self.runner.link.absorb(time.get()) => continue,
                    _ => self.runner.link.flush().await?,
                }
                match step {
                    Step::Send(_) => replay.next -= 1,
                    Step::Wait(time) if time.get() != Micros::ZERO => self.runner.delay.delay_us(time.get().0).await,
                    Step::Ask(question) => return Ok(Some(question)),
                    Step::Retarget(address) => self.runner.link.retarget(address),
                    Step::Mark(mark) => {
                        self.state.protocol.set_mark(mark);
                        replay.state.protocol.set_mark(mark);
                    }
                    _ => {}
                }
            }
            Ok(None)
        }
    }
}

impl<L, D: DelayNs> Async<L, D> {
    fn ask<P: Protocol>(&mut self, question: P::Question, answer: &mut Answer) -> impl Call<(), L::Error>
    where
        L: AsyncLink<P, D>,
    {
        async move {
            let mut listener = Listener::default();
            loop {
                let byte = self.link.receive(question, &mut self.delay).await?;
                match question.hear(byte, &mut listener, answer) {
                    Verdict::Settled => return Ok(()),
                    Verdict::Again(Micros::ZERO) => {}
                    Verdict::Again(time) => self.delay.delay_us(time.0).await,
                    Verdict::Say(word) => {
                        self.link.send(word, &mut self.delay).await?;
                        self.link.flush().await?;
                    }
                    Verdict::Failed(fault) => return Err(fault.into()),
                }
            }
        }
    }
}
