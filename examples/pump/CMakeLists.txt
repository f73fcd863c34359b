# An agent and a manager, which talk over local datagram sockets.
cmake_minimum_required(VERSION 3.21)
project(pump C)
if(NOT TARGET dtnma_ari::dtnma_ari)
  find_package(dtnma_ari REQUIRED)
endif()

add_executable(pump_agent agent.c)
dtnma_ari_generate(pump_agent AGENT HEADER acme_pump.h ADMS acme-pump.yang)
target_link_libraries(pump_agent PRIVATE dtnma_ari::dtnma_ari)

add_executable(pump_manager manager.c)
target_link_libraries(pump_manager PRIVATE dtnma_ari::dtnma_ari)
