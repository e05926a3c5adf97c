/* Independent items on several threads. */
#pragma once

#include <pthread.h>

#include "common.h"

#define MOST_THREADS 64

/* `thread` is below the number of threads, and no two calls have the same one at once. */
typedef void item_routine(void *context, size_t item, size_t thread);

typedef struct {
    item_routine *run;
    void *context;
    size_t count, next_item, next_thread;
} job;

static inline void *work_on(void *argument) {
    job *shared = argument;
    size_t thread = __atomic_fetch_add(&shared->next_thread, 1, __ATOMIC_RELAXED), item;
    while ((item = __atomic_fetch_add(&shared->next_item, 1, __ATOMIC_RELAXED)) < shared->count)
        shared->run(shared->context, item, thread);
    return NULL;
}

/* The caller works too, and alone if no thread can be started. */
static inline void in_parallel(size_t threads, size_t count, item_routine *run, void *context) {
    job shared = {run, context, count, 0, 0};
    pthread_t helpers[MOST_THREADS];
    size_t started = 0;
    while (started + 1 < MIN(MIN(threads, count), MOST_THREADS) &&
           !pthread_create(helpers + started, NULL, work_on, &shared))
        started++;
    work_on(&shared);
    while (started) pthread_join(helpers[--started], NULL);
}
