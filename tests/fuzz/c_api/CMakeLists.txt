# The fuzz target of the C API, on seeded inputs. scripts/fuzz gives it to libFuzzer.

file(GLOB sources CONFIGURE_DEPENDS *.c)
dtnma_ari_add_program(test_call_sequences ${sources})
dtnma_ari_add_test(c.call_sequences test_call_sequences)
dtnma_ari_add_valgrind_test(memcheck call_sequences test_call_sequences)
