# A user's project that has the library as a subdirectory. The tutorial has one that finds it.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

add_subdirectory("${SUBDIRECTORY}" dtnma_ari)
add_executable(number main.c)
dtnma_ari_generate(number HEADER models/pump.h ADMS "${ADMS}")
target_link_libraries(number PRIVATE dtnma_ari::dtnma_ari)
