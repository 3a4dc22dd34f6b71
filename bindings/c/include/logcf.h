/* logcf: exact real roots of polynomials. C99 and C++17. MIT OR Apache-2.0.
 *
 * Errors.    A function that can fail returns a logcf_status, and logcf_error_message() says more.
 *            It writes its outputs only on LOGCF_OK, and all handles stay valid after a failure.
 *            A null pointer is LOGCF_INVALID_ARGUMENT, except for an array of length 0, an end of
 *            a range, and the argument of a _free function.
 *
 * Ownership. Arguments are only borrowed for the call. Each handle, text or logcf_int that a call
 *            writes is yours: free it once, with the _free function of its type, in any order.
 *            None depends on another, or on the solver that made it.
 *
 * Threads.   Any handle may be used by many threads at once, as long as none frees it meanwhile.
 *            A call does all its work on the calling thread.
 *
 * Coefficients start with the constant term, indices with 0, and text is UTF-8 that ends in NUL.
 */
#ifndef LOGCF_H
#define LOGCF_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors ---- */

/* Later releases may add codes. */
typedef enum logcf_status {
    LOGCF_OK = 0,
    LOGCF_INVALID_ARGUMENT = 1, /* Null, out of range, not finite, or a reversed range. */
    LOGCF_PARSE_ERROR = 2,      /* The message gives the line and the column. */
    LOGCF_ZERO_POLYNOMIAL = 3,  /* Every number is a root. */
    LOGCF_UNDEFINED = 4,        /* A division by zero, or an even root of a negative number. */
    LOGCF_NOT_RATIONAL = 5,
    LOGCF_LIMIT_EXCEEDED = 6, /* The message names the limit. */
    LOGCF_OUT_OF_WORK = 7,
    LOGCF_OUT_OF_MEMORY = 8, /* By the budget. Where malloc itself fails, the process aborts. */
    LOGCF_OUT_OF_TIME = 9,
    LOGCF_CANCELLED = 10,
    LOGCF_INTERNAL_ERROR = 11 /* A bug in logcf: a panic, which was caught. */
} logcf_status;

/* Why the last failed call on this thread failed, or "". Never null. The text belongs to the
 * thread, and changes with its next failure. The wording may change between releases. */
const char *logcf_error_message(void);

/* The library's version, such as "0.1.0". Do not free it. */
const char *logcf_version(void);

/* Frees a text that logcf wrote, which must still have its length. */
void logcf_text_free(char *text);

/* ---- Solvers: budgets, limits and cancelling ---- */

/* The settings for every call that can take long. */
typedef struct logcf_solver logcf_solver;

typedef enum logcf_setting {
    /* Budgets. Each call has the whole of them. */
    LOGCF_MAX_WORK = 0,         /* Units of a few hundred word operations. No limit by default. */
    LOGCF_MAX_MEMORY = 1,       /* Estimated bytes of working memory. 4 GiB by default. */
    LOGCF_MAX_MILLISECONDS = 2, /* Elapsed time. No limit by default. */
    /* Sizes that are refused before any work, with LOGCF_LIMIT_EXCEEDED. */
    LOGCF_MAX_DEGREE = 3,        /* Of text, radicals and defining polynomials. 10^7 by default. */
    LOGCF_MAX_NESTING = 4,       /* Of brackets and powers in text. 10^5 by default. */
    LOGCF_MAX_EXPANDED_SIZE = 5, /* Bytes of expanded text or of a power. 1 GiB by default. */
    LOGCF_MAX_DIGITS = 6         /* The precision that may be asked for. 10^7 by default. */
} logcf_setting;

#define LOGCF_NO_LIMIT UINT64_MAX

logcf_status logcf_solver_new(logcf_solver **out);
void logcf_solver_free(logcf_solver *solver);

/* Changes a setting, for the calls that start later. */
logcf_status logcf_solver_set(logcf_solver *solver, logcf_setting setting, uint64_t value);

/* The work of all calls that have ended, in the units of LOGCF_MAX_WORK. */
logcf_status logcf_solver_work(const logcf_solver *solver, uint64_t *out);

/* Makes the solver's running calls end soon with LOGCF_CANCELLED, and later ones at once, until
 * logcf_solver_resume. Call it from any thread, or from a signal handler. */
logcf_status logcf_solver_cancel(logcf_solver *solver);
logcf_status logcf_solver_resume(logcf_solver *solver);

/* ---- Integers ---- */

/* An integer as 64-bit limbs, lowest first. Zero limbs on top are allowed. Where GMP's limbs have
 * 64 bits, {(const uint64_t *)mpz_limbs_read(z), mpz_size(z), mpz_sgn(z) < 0} is a view of z. */
typedef struct logcf_int {
    const uint64_t *limbs;
    size_t count;
    int negative;
} logcf_int;

/* Frees the limbs of an integer that logcf wrote, and leaves it zero. Not for your own views. */
void logcf_int_free(logcf_int *integer);

/* ---- Numbers ---- */

/* An exact real algebraic number. Its value never changes. */
typedef struct logcf_number logcf_number;

logcf_status logcf_number_from_i64(int64_t value, logcf_number **out);
/* The exact value of a finite double. */
logcf_status logcf_number_from_f64(double value, logcf_number **out);
/* A fraction, which need not be in lowest terms. */
logcf_status logcf_number_from_limbs(const logcf_int *numerator, const logcf_int *denominator,
                                     logcf_number **out);
/* Such as "-1/3", "2.5e-13", "sqrt(2) + sqrt(3)" or "root(x^5 - x - 1, 1)". */
logcf_status logcf_number_from_text(logcf_solver *solver, const char *text, logcf_number **out);
/* Another handle to the same number, in constant time. */
logcf_status logcf_number_copy(const logcf_number *x, logcf_number **out);
void logcf_number_free(logcf_number *x);

/* Text that logcf_number_from_text reads back as x. Equal numbers may print differently. */
logcf_status logcf_number_to_text(const logcf_number *x, char **out);
/* The nearest double, ties to even. Past the range of doubles, an infinity or a signed zero. */
logcf_status logcf_number_to_f64(logcf_solver *solver, const logcf_number *x, double *out);
/* At least one significant digit, correctly rounded, ties to even: "1.50", "1.41e-400". */
logcf_status logcf_number_to_decimal(logcf_solver *solver, const logcf_number *x, uint64_t digits,
                                     char **out);
/* x in lowest terms, with a positive denominator and no zero limb on top; or LOGCF_NOT_RATIONAL. */
logcf_status logcf_number_to_limbs(logcf_solver *solver, const logcf_number *x,
                                   logcf_int *numerator, logcf_int *denominator);
/* The nearest multiples of 2^-bits below and above x, or x twice where it is one. With 0 bits they
 * are its floor and its ceiling. */
logcf_status logcf_number_bounds(logcf_solver *solver, const logcf_number *x, uint64_t bits,
                                 logcf_number **lo, logcf_number **hi);
/* A square-free integer polynomial as text, and the index of x among its ascending real roots.
 * The polynomial need not be minimal. */
logcf_status logcf_number_polynomial(logcf_solver *solver, const logcf_number *x, char **polynomial,
                                     size_t *index);

/* -1, 0 or 1: the sign of x, and that of a - b. Equality is exact. */
logcf_status logcf_sign(logcf_solver *solver, const logcf_number *x, int *out);
logcf_status logcf_compare(logcf_solver *solver, const logcf_number *a, const logcf_number *b,
                           int *out);

/* These three work out fractions, and only record the operation on other numbers. */
logcf_status logcf_add(const logcf_number *a, const logcf_number *b, logcf_number **out);
logcf_status logcf_subtract(const logcf_number *a, const logcf_number *b, logcf_number **out);
logcf_status logcf_multiply(const logcf_number *a, const logcf_number *b, logcf_number **out);
logcf_status logcf_divide(logcf_solver *solver, const logcf_number *a, const logcf_number *b,
                          logcf_number **out);
/* x^n, where 0^0 is 1. */
logcf_status logcf_power(logcf_solver *solver, const logcf_number *x, int64_t n,
                         logcf_number **out);
/* The real k-th root of x, which has the sign of x. */
logcf_status logcf_radical(logcf_solver *solver, const logcf_number *x, uint64_t k,
                           logcf_number **out);

/* ---- Polynomials in one variable ---- */

typedef struct logcf_poly logcf_poly;

logcf_status logcf_poly_from_i64(const int64_t *coefficients, size_t count, logcf_poly **out);
/* Doubles count at their exact values, so 0.1 is not 1/10. */
logcf_status logcf_poly_from_f64(const double *coefficients, size_t count, logcf_poly **out);
logcf_status logcf_poly_from_limbs(const logcf_int *coefficients, size_t count, logcf_poly **out);
/* Such as "(x - 1)^2 (x^2 - 2.5)", "x^3 - sqrt(2)*x = 1" or "60/(1 + r)^2 - 50". A point where the
 * text divides by zero is no root. */
logcf_status logcf_poly_from_text(logcf_solver *solver, const char *text, logcf_poly **out);
void logcf_poly_free(logcf_poly *p);

/* -1, 0 or 1: the sign of p(x). */
logcf_status logcf_sign_at(logcf_solver *solver, const logcf_poly *p, const logcf_number *x,
                           int *out);

/* ---- Roots ---- */

/* Distinct real roots, ascending. */
typedef struct logcf_roots logcf_roots;

/* The roots of p in the closed range from lo to hi. A null end is no bound. */
logcf_status logcf_isolate(logcf_solver *solver, const logcf_poly *p, const logcf_number *lo,
                           const logcf_number *hi, logcf_roots **out);
void logcf_roots_free(logcf_roots *roots);

logcf_status logcf_roots_count(const logcf_roots *roots, size_t *out);
logcf_status logcf_roots_value(const logcf_roots *roots, size_t index, logcf_number **out);
logcf_status logcf_roots_multiplicity(const logcf_roots *roots, size_t index, size_t *out);
/* For a list from logcf_isolate, two fractions. Either both are the root, or the open interval
 * between them holds it and no other, and neither is a root. Neighbours may share an end. */
logcf_status logcf_roots_interval(const logcf_roots *roots, size_t index, logcf_number **lo,
                                  logcf_number **hi);

/* ---- Doubles in, proven doubles out ---- */

/* The real roots in the closed range from lo to hi, each rounded to the nearest double, ascending,
 * and repeated by multiplicity. The ends may be infinite, and are tested against the true root.
 * `roots` has room for `capacity` doubles, at least the degree, and must not overlap the
 * coefficients. `found` gets their number. After a failure, `roots` may hold anything. */
logcf_status logcf_roots_f64(logcf_solver *solver, const double *coefficients, size_t count,
                             double lo, double hi, double *roots, size_t capacity, size_t *found);

/* The same, and faster, for `count` rows of `width` coefficients. `roots` has room for `count` rows
 * of `width - 1` doubles, and each gets its roots and then NaN. A message names the bad row. */
logcf_status logcf_roots_f64_batch(logcf_solver *solver, const double *rows, size_t count,
                                   size_t width, double lo, double hi, double *roots);

/* ---- A solver's two calls ---- */

/* An integer polynomial in the variables x0, x1, x2, ... */
typedef struct logcf_mpoly logcf_mpoly;

/* The sum of `terms` terms, in any order. Term t is coefficients[t] times each xv to the power
 * exponents[t * variables + v], which must be below 2^31. */
logcf_status logcf_mpoly_from_i64(const int64_t *coefficients, const uint32_t *exponents,
                                  size_t terms, size_t variables, logcf_mpoly **out);
logcf_status logcf_mpoly_from_limbs(const logcf_int *coefficients, const uint32_t *exponents,
                                    size_t terms, size_t variables, logcf_mpoly **out);
void logcf_mpoly_free(logcf_mpoly *p);

/* -1, 0 or 1: the sign of p where each xv is point[v]. In C, an array of `logcf_number *` needs a
 * cast to be the point. */
logcf_status logcf_sign_at_point(logcf_solver *solver, const logcf_mpoly *p,
                                 const logcf_number *const *point, size_t length, int *out);

/* The roots of p in the variable numbered `length`, where each earlier xv is point[v]. The range is
 * as for logcf_isolate. Where p vanishes identically at the point, LOGCF_ZERO_POLYNOMIAL.
 * The roots come without intervals; logcf_number_bounds gives fractions around them. */
logcf_status logcf_roots_at_point(logcf_solver *solver, const logcf_mpoly *p,
                                  const logcf_number *const *point, size_t length,
                                  const logcf_number *lo, const logcf_number *hi,
                                  logcf_roots **out);

#ifdef __cplusplus
}
#endif

#endif
