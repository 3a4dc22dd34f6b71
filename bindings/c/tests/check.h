/* What the C tests share: checks that end the program, and handles that are freed at its end. */
#include <logcf.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == LOGCF_OK)
/* The call fails with this status, and a message that holds these words. */
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(logcf_error_message(), words))
#define INVALID(call, words) FAILS(call, LOGCF_INVALID_ARGUMENT, words)

static inline void check(int holds, const char *condition, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s\nThe last message: %s\n", file, line, condition,
            logcf_error_message());
    exit(1);
}

static logcf_solver *solver;
static logcf_number *numbers[512];
static logcf_poly *polys[64];
static size_t number_count, poly_count;

static inline logcf_number *keep(logcf_number *x) {
    CHECK(number_count < COUNT(numbers));
    return numbers[number_count++] = x;
}

static inline logcf_poly *keep_poly(logcf_poly *p) {
    CHECK(poly_count < COUNT(polys));
    return polys[poly_count++] = p;
}

static inline logcf_number *number(const char *text) {
    logcf_number *x;
    OK(logcf_number_from_text(solver, text, &x));
    return keep(x);
}

static inline logcf_poly *poly(const char *text) {
    logcf_poly *p;
    OK(logcf_poly_from_text(solver, text, &p));
    return keep_poly(p);
}

static inline int compare(const logcf_number *a, const logcf_number *b) {
    int order;
    OK(logcf_compare(solver, a, b, &order));
    return order;
}

/* Whether x has this value. It takes x over. */
static inline int is(logcf_number *x, const char *value) {
    return compare(keep(x), number(value)) == 0;
}

/* Whether two texts are equal. It frees the first. */
static inline int reads(char *text, const char *expected) {
    int equal = strcmp(text, expected) == 0;
    if (!equal) fprintf(stderr, "The text is %s\n", text);
    logcf_text_free(text);
    return equal;
}

/* Whether the list is these values, each as often as its multiplicity, up to a NULL. Frees it. */
#define ROOTS_ARE(roots, ...) CHECK(roots_are(roots, (const char *[]){__VA_ARGS__}))

static inline int roots_are(logcf_roots *roots, const char **values) {
    size_t count, multiplicity;
    OK(logcf_roots_count(roots, &count));
    for (size_t i = 0; i < count; i++) {
        logcf_number *x;
        OK(logcf_roots_value(roots, i, &x));
        OK(logcf_roots_multiplicity(roots, i, &multiplicity));
        CHECK(keep(x) && multiplicity > 0);
        while (multiplicity--) {
            if (!*values || compare(x, number(*values++))) return 0;
        }
    }
    logcf_roots_free(roots);
    return !*values;
}

static void test(void);

int main(void) {
    OK(logcf_solver_new(&solver));
    test();
    /* No handle depends on its solver. */
    logcf_solver_free(solver);
    while (poly_count) logcf_poly_free(polys[--poly_count]);
    while (number_count) logcf_number_free(numbers[--number_count]);
    return 0;
}
