/* How an adapter takes the place of a peer's function. */
#ifndef ADAPTER_REPLACE_H
#define ADAPTER_REPLACE_H

/* Defines one of the peer's functions under two names. `__wrap_name` is where the linker's --wrap
 * sends the calls of a relinked program. `name` itself is what the dynamic loader finds ahead of
 * the peer's; it is weak, so that it does not clash with the peer's in a static link. Adapter.cmake
 * takes its list of functions from the uses of this macro in src/seam.c. */
#define EXPORTED __attribute__((visibility("default")))
#define REPLACE(result, name, parameters)                                                          \
    EXPORTED result __wrap_##name parameters;                                                      \
    EXPORTED result name parameters __attribute__((weak, alias("__wrap_" #name)));                 \
    result __wrap_##name parameters

#endif
