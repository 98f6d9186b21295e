/* FLINT: 256 x 229 times 229 x 283, over some odd fields. */
#include <flint/fq_nmod_mat.h>
#include <flint/nmod_mat.h>

#include "timing.h"

enum { ROWS = 256, DEPTH = 229, COLUMNS = 283, MOST_DEGREE = 2 };

static fq_nmod_ctx_t field;
static fq_nmod_mat_t left, right, product;

/* The same matrices over the prime field, a digit at a time, and room for Karatsuba's sums. */
static nmod_mat_t lefts[MOST_DEGREE + 1], rights[MOST_DEGREE + 1], products[MOST_DEGREE + 1];

static void multiply(void) { fq_nmod_mat_mul(product, left, right, field); }

static void multiply_residues(void) { nmod_mat_mul(products[0], lefts[0], rights[0]); }

/* Three products over the prime field, which is several times as fast as fq_nmod_mat_mul. */
static void karatsuba(void) {
  nmod_mat_add(lefts[2], lefts[0], lefts[1]);
  nmod_mat_add(rights[2], rights[0], rights[1]);
  for (int i = 0; i < 3; i++) nmod_mat_mul(products[i], lefts[i], rights[i]);
  nmod_mat_sub(products[2], products[2], products[0]);
  nmod_mat_sub(products[2], products[2], products[1]);
  /* z^2 is minus the lower terms of the modulus. */
  for (int i = 0; i < 2; i++) {
    mp_limb_t digit = nmod_neg(nmod_poly_get_coeff_ui(field->modulus, i), field->mod);
    nmod_mat_scalar_addmul_ui(products[2 * i], products[2 * i], products[1], digit);
  }
}

static void split(nmod_mat_t *digits, const fq_nmod_mat_t matrix) {
  for (int digit = 0; digit <= MOST_DEGREE; digit++) {
    nmod_mat_init(digits[digit], matrix->r, matrix->c, field->mod.n);
    for (slong i = 0; i < matrix->r; i++)
      for (slong j = 0; j < matrix->c; j++)
        nmod_mat_entry(digits[digit], i, j) =
            nmod_poly_get_coeff_ui(fq_nmod_mat_entry(matrix, i, j), digit);
  }
}

static void fill(fq_nmod_mat_t matrix, slong rows, slong columns, flint_rand_t random) {
  fq_nmod_mat_init(matrix, rows, columns, field);
  for (slong i = 0; i < rows * columns; i++) fq_nmod_rand(matrix->entries + i, random, field);
}

static void measure(int prime, int degree, flint_rand_t random) {
  fmpz_t characteristic;
  fmpz_init_set_ui(characteristic, prime);
  fq_nmod_ctx_init(field, characteristic, degree, "z");
  fill(left, ROWS, DEPTH, random), fill(right, DEPTH, COLUMNS, random);
  fill(product, ROWS, COLUMNS, random);
  split(lefts, left), split(rights, right), split(products, product);
  char name[40];
  snprintf(name, sizeof name, "flint product GF(%d)", degree == 1 ? prime : prime * prime);
  report(name, 1.0 * ROWS * DEPTH * COLUMNS, degree == 1 ? multiply_residues : karatsuba);

  nmod_mat_t expected[MOST_DEGREE + 1];
  multiply();
  split(expected, product);
  for (int digit = 0; digit < degree; digit++)
    if (!nmod_mat_equal(expected[digit], products[2 * digit])) exit(2);
}

int main(void) {
  flint_rand_t random;
  flint_randinit(random);
  measure(3, 2, random);
  measure(5, 2, random);
  measure(7, 2, random);
  measure(1009, 1, random);
}
