// The SVG of `adjoin compare`: three panels side by side, and a legend below them.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

#include "compiler/workbench/compare/comparison.hpp"

namespace adjoin::workbench {
namespace {

constexpr int panel_width = 260;
constexpr int panel_height = 260;
constexpr int margin = 64;  // left of each panel
constexpr int top = 44;
constexpr int legend_top = top + panel_height + 60;
constexpr int legend_columns = 4;
constexpr int legend_row = 20;
constexpr int width = 3 * (margin + panel_width) + 24;
constexpr int most_ticks = 8;

struct Metric {
  const char* title;
  double (*of)(const Measurement&);
};

constexpr std::array metrics = {
    Metric{"items", [](const Measurement& input) { return static_cast<double>(input.items); }},
    Metric{"steps", [](const Measurement& input) { return static_cast<double>(input.steps); }},
    Metric{"seconds", [](const Measurement& input) { return input.seconds; }},
};

const char* colour(std::size_t series) {
  constexpr std::array colours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                  "#e69f00", "#56b4e9", "#000000", "#8c6d31"};
  return colours[series % colours.size()];
}

std::string stroke(std::size_t series) {
  constexpr std::array dashes = {"none", "7 3", "2 3", "9 3 2 3", "4 7"};
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="1.6" stroke-dasharray="{}")", colour(series),
                     dashes[series / 8 % dashes.size()]);
}

std::string label(double x, double y, std::string_view anchor, std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&') {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, escaped);
}

/// The mean at each length, or nothing where an input of that length reached a limit.
using Curve = std::map<std::size_t, std::optional<double>>;

Curve curve_of(const Series& series, const Metric& metric) {
  std::map<std::size_t, std::size_t> counts;
  for (const Measurement& input : series.inputs) ++counts[input.tokens];
  Curve curve;
  for (const Measurement& input : series.inputs) {
    std::optional<double>& mean = curve.emplace(input.tokens, 0.0).first->second;
    if (input.limit) mean.reset();
    if (mean) *mean += metric.of(input) / static_cast<double>(counts[input.tokens]);
  }
  return curve;
}

class Panel {
 public:
  Panel(const std::vector<Series>& all, const Metric& metric, int left) : title_(metric.title), left_(left) {
    double least = std::numeric_limits<double>::infinity();
    double most = 0;
    for (const Series& series : all) {
      curves_.push_back(curve_of(series, metric));
      for (const auto& [length, mean] : curves_.back()) {
        longest_ = std::max(longest_, length);
        if (mean.value_or(0) <= 0) continue;
        least = std::min(least, *mean);
        most = std::max(most, *mean);
      }
    }
    if (most == 0) return;
    low_ = static_cast<int>(std::floor(std::log10(least)));
    high_ = std::max(low_ + 1, static_cast<int>(std::ceil(std::log10(most))));
  }

  [[nodiscard]] std::string draw() const {
    std::string text = axes();
    for (std::size_t series = 0; series < curves_.size(); ++series) text += line(series);
    return text;
  }

 private:
  [[nodiscard]] double x(std::size_t length) const {
    return left_ + panel_width * static_cast<double>(length) / static_cast<double>(longest_);
  }

  [[nodiscard]] double y(double exponent) const {
    return top + panel_height * (high_ - std::max<double>(exponent, low_)) / (high_ - low_);
  }

  /// 1, 2 or 5 times a power of ten.
  [[nodiscard]] std::size_t length_step() const {
    for (std::size_t power = 1;; power *= 10) {
      for (const std::size_t factor : {1, 2, 5}) {
        if (longest_ / (factor * power) <= most_ticks) return factor * power;
      }
    }
  }

  [[nodiscard]] std::string axes() const {
    const double middle = left_ + panel_width / 2.0;
    std::string text = label(middle, top - 22, "middle", title_);
    text += label(middle, top + panel_height + 34, "middle", "tokens");
    for (int exponent = low_; exponent <= high_; ++exponent) {
      text += fmt::format("<path d=\"M{} {:.1f}h{}\" stroke=\"#ddd\"/>\n", left_, y(exponent), panel_width);
      text += label(left_ - 6, y(exponent) + 4, "end", fmt::format("{:g}", std::pow(10.0, exponent)));
    }
    for (std::size_t length = 0; length <= longest_; length += length_step()) {
      text += label(x(length), top + panel_height + 16, "middle", std::to_string(length));
    }
    return text + fmt::format("<path d=\"M{} {}v{}h{}\" fill=\"none\" stroke=\"#666\"/>\n", left_, top,
                              panel_height, panel_width);
  }

  [[nodiscard]] std::string line(std::size_t series) const {
    std::string points;
    std::string marks;
    for (const auto& [length, mean] : curves_[series]) {
      if (!mean) {
        marks += fmt::format("<path class=\"limit\" d=\"M{:.1f} {}l8 8m0-8l-8 8\" stroke=\"{}\"/>\n",
                             x(length) - 4, top - 14, colour(series));
        continue;
      }
      const double height = y(*mean > 0 ? std::log10(*mean) : low_);
      points += fmt::format("{:.1f},{:.1f} ", x(length), height);
      marks += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"2\" fill=\"{}\"/>\n", x(length), height,
                           colour(series));
    }
    return fmt::format("<polyline points=\"{}\" {}/>\n{}", points, stroke(series), marks);
  }

  std::string_view title_;
  int left_;
  std::vector<Curve> curves_;
  std::size_t longest_ = 1;
  int low_ = 0;  // the powers of ten at the ends of the scale
  int high_ = 1;
};

std::string legend_entry(const Series& series, int number) {
  const int x = margin + number % legend_columns * ((width - margin) / legend_columns);
  const int y = legend_top + number / legend_columns * legend_row;
  const bool limited = std::any_of(series.inputs.begin(), series.inputs.end(),
                                   [](const Measurement& input) { return input.limit.has_value(); });
  return fmt::format("<path d=\"M{} {}h28\" {}/>\n", x, y, stroke(number)) +
         label(x + 34, y + 4, "start", series.strategy + (limited ? " (× limit)" : ""));
}

}  // namespace

std::string svg_plot(const std::vector<Series>& all) {
  const int count = static_cast<int>(all.size());
  const int height = legend_top + (count + legend_columns - 1) / legend_columns * legend_row;
  std::string text = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
      "font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
      width, height);
  int left = margin;
  for (const Metric& metric : metrics) {
    text += Panel(all, metric, left).draw();
    left += margin + panel_width;
  }
  for (int number = 0; number < count; ++number) text += legend_entry(all[number], number);
  return text + "</svg>\n";
}

}  // namespace adjoin::workbench
