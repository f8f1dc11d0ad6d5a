// What the two CGAL drivers share.
#include <CGAL/Arrangement_2.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

using Words = std::vector<std::string>;

inline std::vector<Words> read_lines() {
  std::vector<Words> lines;
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream stream(line);
    lines.emplace_back(std::istream_iterator<std::string>(stream), std::istream_iterator<std::string>());
  }
  return lines;
}

// Only making the curves and inserting them is timed, not reading them.
template <class Traits, class Inputs, class MakeCurve>
void time_arrangement(const Inputs& inputs, MakeCurve make_curve) {
  Traits traits;
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  const auto before = std::chrono::steady_clock::now();
  std::vector<typename Traits::Curve_2> curves;
  for (const auto& input : inputs) curves.push_back(make_curve(traits, input));
  CGAL::insert(arrangement, curves.begin(), curves.end());
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - before;
  std::cout << spent.count() << ' ' << arrangement.number_of_faces() << std::endl;
  std::_Exit(0);
}
