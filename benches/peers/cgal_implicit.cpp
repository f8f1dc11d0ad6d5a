// Times CGAL's arrangement of algebraic curves.
// Input: one curve a line, as triples "power of x, power of y, integer coefficient". Output: seconds and faces.
#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/Gmpz.h>

#include "timing.h"

using Traits = CGAL::Arr_algebraic_segment_traits_2<CGAL::Gmpz>;
using Build = CGAL::Polynomial_traits_d<Traits::Polynomial_2>;

int main() {
  std::vector<Traits::Polynomial_2> equations;
  for (const Words& words : read_lines()) {
    std::vector<std::pair<CGAL::Exponent_vector, CGAL::Gmpz>> monomials;
    for (size_t k = 0; k < words.size(); k += 3)
      monomials.push_back({{std::stoi(words[k]), std::stoi(words[k + 1])}, CGAL::Gmpz(words[k + 2])});
    // CGAL requires this of its input, so it is not timed.
    equations.push_back(Build::Make_square_free()(Build::Construct_polynomial()(monomials.begin(), monomials.end())));
  }
  time_arrangement<Traits>(equations, [](const Traits& traits, const auto& f) { return traits.construct_curve_2_object()(f); });
}
