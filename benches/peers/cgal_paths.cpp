// Times CGAL's arrangement of segments, or of Béziers if any curve has more than two control points.
// Input: one curve a line, as the fractions x and y of each control point. Output: seconds and faces.
#include <CGAL/Arr_Bezier_curve_traits_2.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include "timing.h"

using Core = CGAL::CORE_algebraic_number_traits;
using Exact = CGAL::Cartesian<Core::Rational>;
using Beziers = CGAL::Arr_Bezier_curve_traits_2<Exact, CGAL::Cartesian<Core::Algebraic>, Core>;
using Segments = CGAL::Arr_segment_traits_2<CGAL::Epeck>;

template <class Point, class Number, class Fraction>
std::vector<std::vector<Point>> control_points(const std::vector<Words>& lines) {
  std::vector<std::vector<Point>> curves;
  for (const Words& words : lines) {
    curves.emplace_back();
    for (size_t k = 0; k < words.size(); k += 2)
      curves.back().emplace_back(Number(Fraction(words[k])), Number(Fraction(words[k + 1])));
  }
  return curves;
}

int main() {
  const std::vector<Words> lines = read_lines();
  if (std::all_of(lines.begin(), lines.end(), [](const Words& words) { return words.size() == 4; }))
    time_arrangement<Segments>(control_points<CGAL::Epeck::Point_2, CGAL::Epeck::FT, CGAL::Epeck::FT::ET>(lines),
                               [](const Segments&, const auto& ends) { return Segments::Curve_2(ends[0], ends[1]); });
  else
    time_arrangement<Beziers>(control_points<Exact::Point_2, Core::Rational, Core::Rational>(lines),
                              [](const Beziers&, const auto& net) { return Beziers::Curve_2(net.begin(), net.end()); });
}
