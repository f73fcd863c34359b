#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| dtnma_ari_fuzz::wire(input));
