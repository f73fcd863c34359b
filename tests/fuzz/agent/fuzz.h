/* A fuzz target for agents of orbit-eps.yang and lab.yang. Its input is two bytes that choose how the
 * agent is set up, and then a message.
 *
 * The agent has just the working memory that its header asks for. A twin with far more gets the same
 * message, and must send the same. */
#ifndef FUZZ_H
#define FUZZ_H

#include <dtnma_ari.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { SETTINGS_SIZE = 2 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A fault ends the process. */
#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition, __FILE__, __LINE__))
void fail(const char *what, const char *file, int line);

uint32_t kind_of(const dtnma_ari_t *value);

/* devices.c: handlers that require their parameters to fit the model. */

/* Makes the devices as they are at first, and gives the models of orbit-eps and of the lab. */
void start_devices(dtnma_agent_model_t models[2], bool is_lossy);
/* Requires the VARs to fit their models. */
void check_vars(void);

/* answers.c: what the agent sends, against what it was sent and what it ran. */

/* The controls that have a handler. */
typedef enum { SET_HEATER, BALANCE, SET_SERIAL, SHED_LOAD, ECHO, NAME, SUM, DUMP, CONTROLS } control_t;

/* How often each has run, over all inputs. */
extern unsigned long total_runs[CONTROLS];

void expect_answers_to(const uint8_t *message, size_t len);
void note_run(control_t control);
void check_sent(const uint8_t *message, size_t len);
/* Requires that each control was answered, and gives a hash of all that was sent and run. */
uint64_t end_answers(void);

#endif
