// What the tests of dtnma_ari.hpp share.
#ifndef CHECK_HPP
#define CHECK_HPP

#include <cstdio>

inline int failures;

inline void check(bool held, const char *what, int line)
{
    if (!held) {
        std::printf("line %d: %s\n", line, what);
        failures++;
    }
}

#define CHECK(...) check(bool(__VA_ARGS__), #__VA_ARGS__, __LINE__)

#endif
