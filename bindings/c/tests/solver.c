/* Budgets, limits, cancelling and threads. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "check.h"

static logcf_number *root;

static logcf_status digits(uint64_t count) {
    char *text = NULL;
    logcf_status status = logcf_number_to_decimal(solver, root, count, &text);
    CHECK(status == LOGCF_OK ? strncmp(text, "1.1673", 6) == 0 : !text);
    logcf_text_free(text);
    return status;
}

static logcf_status parse(const char *text) {
    logcf_poly *p = NULL;
    logcf_status status = logcf_poly_from_text(solver, text, &p);
    logcf_poly_free(p);
    return status;
}

/* The call fails under this setting, and succeeds once that is lifted. */
#define STOPS(call, setting, value, status, words)             \
    do {                                                       \
        OK(logcf_solver_set(solver, setting, value));          \
        FAILS(call, status, words);                            \
        OK(logcf_solver_set(solver, setting, LOGCF_NO_LIMIT)); \
        OK(call);                                              \
    } while (0)

static void settings(void) {
    STOPS(digits(100), LOGCF_MAX_WORK, 1, LOGCF_OUT_OF_WORK, "work");
    STOPS(digits(5000), LOGCF_MAX_MEMORY, 100, LOGCF_OUT_OF_MEMORY, "memory");
    STOPS(digits(20000), LOGCF_MAX_MILLISECONDS, 0, LOGCF_OUT_OF_TIME, "0 ms");
    STOPS(parse("x^11"), LOGCF_MAX_DEGREE, 10, LOGCF_LIMIT_EXCEEDED, "degree");
    STOPS(parse("((((x))))"), LOGCF_MAX_NESTING, 2, LOGCF_LIMIT_EXCEEDED, "nesting");
    STOPS(parse("(x + 9)^99"), LOGCF_MAX_EXPANDED_SIZE, 99, LOGCF_LIMIT_EXCEEDED, "size");
    STOPS(digits(11), LOGCF_MAX_DIGITS, 10, LOGCF_LIMIT_EXCEEDED, "precision");
    INVALID(logcf_solver_set(solver, (logcf_setting)7, 0), "no setting 7");
    INVALID(logcf_solver_set(solver, (logcf_setting)-1, 0), "no setting -1");
}

/* With no limit left, only the size of the answer stands in the way. */
static void absurd_sizes(void) {
    logcf_number *lo, *hi;
    FAILS(digits(UINT64_MAX), LOGCF_OUT_OF_MEMORY, "memory");
    FAILS(logcf_number_bounds(solver, root, UINT64_MAX, &lo, &hi), LOGCF_OUT_OF_MEMORY, "memory");
}

static void each_call_has_the_whole_budget(void) {
    uint64_t before, after;
    OK(logcf_solver_work(solver, &before));
    OK(digits(1000));
    OK(logcf_solver_work(solver, &after));
    CHECK(after > before);
    OK(logcf_solver_set(solver, LOGCF_MAX_WORK, 2 * (after - before)));
    for (int i = 0; i < 5; i++) OK(digits(1000));
    OK(logcf_solver_set(solver, LOGCF_MAX_WORK, LOGCF_NO_LIMIT));
}

static void cancel(int signal) {
    (void)signal;
    logcf_solver_cancel(solver);
}

static void cancelling(void) {
    signal(SIGALRM, cancel);
    alarm(1);
    FAILS(digits(100000000), LOGCF_CANCELLED, "cancelled");
    FAILS(parse("x"), LOGCF_CANCELLED, "cancelled");
    OK(logcf_solver_resume(solver));
    OK(digits(10));
}

static void *share(void *p) {
    logcf_roots *roots;
    CHECK(!*logcf_error_message());
    OK(logcf_isolate(solver, p, NULL, NULL, &roots));
    OK(digits(200));
    FAILS(parse(")"), LOGCF_PARSE_ERROR, "column");
    return roots;
}

static void threads(void) {
    logcf_poly *p = poly("x^2 - sqrt(2)*x");
    pthread_t threads[4];
    INVALID(digits(0), "positive");
    for (size_t i = 0; i < COUNT(threads); i++) CHECK(!pthread_create(threads + i, NULL, share, p));
    for (size_t i = 0; i < COUNT(threads); i++) {
        void *roots;
        CHECK(!pthread_join(threads[i], &roots));
        ROOTS_ARE(roots, "0", "sqrt(2)", NULL);
    }
    CHECK(strstr(logcf_error_message(), "positive") != NULL);
}

static void test(void) {
    CHECK(strcmp(logcf_version(), VERSION) == 0);
    root = number("root(x^5 - x - 1, 1)");
    settings();
    absurd_sizes();
    each_call_has_the_whole_budget();
    cancelling();
    threads();
}
