use e3000_proto::native_i2c::{Controller, Decoder};
use e3000_proto::strategies::native_i2c_stream;
use proptest::prelude::*;

use crate::{decode_split, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn decoding_gives_the_commands_back(
        (controller, commands) in any::<Controller>()
            .prop_flat_map(|controller| (Just(controller), native_i2c_stream(controller))),
        split: usize,
    ) {
        let bytes: Vec<u8> = commands.iter().flat_map(|command| command.encode().to_vec()).collect();
        let feed = |decoder: &mut Decoder, byte| decoder.feed(byte).map(Result::unwrap);
        prop_assert_eq!(decode_split(Decoder::new(controller), &bytes, split, feed), commands);
    }
}
