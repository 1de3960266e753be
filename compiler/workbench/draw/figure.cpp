// Each subtree has a band of the page to itself, so no two labels can overlap and the words keep their
// order. A node stands midway between its first and last child, as far as its band allows.
#include "compiler/workbench/draw/figure.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/workbench/draw/markup.hpp"

namespace adjoin::workbench::draw {
namespace {

using Pixels = std::int64_t;
constexpr Pixels label_size = 16;
constexpr Pixels note_size = 11;
constexpr Pixels label_height = 22;
constexpr Pixels note_height = 15;
constexpr Pixels edge_height = 22;
constexpr Pixels spacing = 10;
constexpr Pixels margin = 14;

Pixels text_width(const std::string& text, Pixels size) { return width_of(visible(text)) * size / 100; }
Pixels height_of(const Figure::Node& node) {
  return label_height + note_height * static_cast<Pixels>(node.notes.size());
}

struct Place {
  Pixels own_width = 0;
  Pixels children_width = 0;
  Pixels left = 0;  // of its band
  Pixels x = 0;     // of its middle
  Pixels y = 0;     // of its top
  std::size_t depth = 0;
  std::size_t first_child = 0;
  std::size_t last_child = 0;

  [[nodiscard]] Pixels width() const { return std::max(own_width, children_width); }
};

struct Layout {
  std::vector<Place> places;
  Pixels width = 0;
  Pixels height = 0;
};

void place_across(const std::vector<Figure::Node>& nodes, Pixels least_width, std::vector<Place>& places) {
  for (std::size_t id = nodes.size(); id-- > 0;) {
    Pixels width = text_width(nodes[id].label, label_size);
    for (const std::string& note : nodes[id].notes) width = std::max(width, text_width(note, note_size));
    places[id].own_width = std::max(width + spacing, id == 0 ? least_width : 0);
    if (id == 0) break;
    Place& parent = places[nodes[id].parent];
    parent.children_width += places[id].width();
    parent.first_child = id;
    parent.last_child = std::max(parent.last_child, id);
  }
  std::vector<Pixels> next_left(nodes.size());
  for (std::size_t id = 0; id < nodes.size(); ++id) {
    if (id > 0) {
      places[id].left = next_left[nodes[id].parent];
      next_left[nodes[id].parent] += places[id].width();
    }
    next_left[id] = places[id].left + (places[id].width() - places[id].children_width) / 2;
  }
  for (auto place = places.rbegin(); place != places.rend(); ++place) {
    const Pixels middle = place->first_child == 0
                              ? place->left
                              : (places[place->first_child].x + places[place->last_child].x) / 2;
    place->x = std::clamp(middle, place->left + place->own_width / 2,
                          place->left + place->width() - place->own_width / 2);
  }
}

/// A row is as high as its highest node, and is followed by more room where edges are nearly flat.
void place_down(const std::vector<Figure::Node>& nodes, Layout& layout) {
  std::vector<Pixels> heights;
  std::vector<Pixels> room;
  for (std::size_t id = 0; id < nodes.size(); ++id) {
    Place& place = layout.places[id];
    place.depth = id == 0 ? 0 : layout.places[nodes[id].parent].depth + 1;
    heights.resize(std::max(heights.size(), place.depth + 1));
    room.resize(heights.size());
    heights[place.depth] = std::max(heights[place.depth], height_of(nodes[id]));
    if (place.first_child == 0) continue;
    const Pixels spread = layout.places[place.last_child].x - layout.places[place.first_child].x;
    room[place.depth] = std::max(room[place.depth], std::clamp(spread / 16, edge_height, 3 * edge_height));
  }
  std::vector<Pixels> tops;
  for (std::size_t depth = 0; depth < heights.size(); ++depth) {
    tops.push_back(layout.height);
    layout.height += heights[depth] + room[depth];
  }
  for (Place& place : layout.places) place.y = tops[place.depth];
}

Layout lay_out(const Figure& figure) {
  Layout layout{std::vector<Place>(figure.nodes.size())};
  place_across(figure.nodes, text_width(figure.caption, note_size + 2), layout.places);
  layout.width = layout.places[0].width();
  if (!figure.caption.empty()) layout.height = label_height + spacing / 2;
  place_down(figure.nodes, layout);
  for (Place& place : layout.places) place.x = figure.right_to_left ? layout.width - place.x : place.x;
  return layout;
}

std::string text_at(Pixels x, Pixels y, const std::string& text, std::string_view style) {
  return fmt::format("<text x=\"{}\" y=\"{}\"{}{}>{}</text>\n", x, y, style,
                     is_right_to_left(text) ? " direction=\"rtl\"" : "", escape_xml(visible(text)));
}

void write_figure(const Figure& figure, const Layout& layout, std::string& whole, Allowance& allowance) {
  static const std::string note_style = fmt::format(R"( font-size="{}" fill="#555")", note_size);
  static const std::string caption_style = fmt::format(R"( font-size="{}" fill="#555")", note_size + 2);
  if (!figure.caption.empty()) whole += text_at(layout.width / 2, label_size, figure.caption, caption_style);
  for (std::size_t id = 0; id < figure.nodes.size(); ++id) {
    const Figure::Node& node = figure.nodes[id];
    const Place& place = layout.places[id];
    std::string svg;
    if (id > 0) {
      const Place& above = layout.places[node.parent];
      svg += fmt::format("<path d=\"M{} {}L{} {}\" stroke=\"#444\"{}/>\n", above.x,
                         above.y + height_of(figure.nodes[node.parent]), place.x, place.y,
                         node.dashed ? " stroke-dasharray=\"4 3\"" : "");
    }
    const char* word_style =
        is_right_to_left(node.label) ? R"( fill="#14508c")" : R"( fill="#14508c" font-style="italic")";
    Pixels y = place.y + label_size;
    svg += text_at(place.x, y, node.label, node.kind == Figure::Node::Kind::word ? word_style : "");
    for (const std::string& note : node.notes)
      svg += text_at(place.x, (y += note_height) + 2, note, note_style);
    allowance.append(whole, svg);
  }
}

}  // namespace

std::string write_svg(const std::vector<std::vector<Figure>>& rows, Allowance& allowance,
                      std::int64_t wrap_at) {
  std::string body;
  Pixels width = margin;
  Pixels bottom = 0;
  for (const std::vector<Figure>& row : rows) {
    Pixels x = margin;
    Pixels y = bottom + margin;
    for (const Figure& figure : row) {
      allowance.charge(figure.nodes.size() * sizeof(Place));
      const Layout layout = lay_out(figure);
      if (x > margin && x + layout.width > wrap_at) {
        x = margin;
        y = bottom + margin;
      }
      body += fmt::format("<g transform=\"translate({} {})\">\n", x, y);
      write_figure(figure, layout, body, allowance);
      body += "</g>\n";
      width = std::max(width, x + layout.width + margin);
      bottom = std::max(bottom, y + layout.height + margin);
      x += layout.width + 3 * margin;
    }
  }
  body.insert(
      0, fmt::format(
             "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
             "font-family=\"Georgia, 'DejaVu Serif', serif\" font-size=\"{2}\" text-anchor=\"middle\">\n"
             "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
             width, bottom, label_size));
  body += "</svg>\n";
  return body;
}

std::string write_svg(Figure figure, Allowance& allowance) {
  std::vector<std::vector<Figure>> rows(1);
  rows[0].push_back(std::move(figure));
  return write_svg(rows, allowance);
}

}  // namespace adjoin::workbench::draw
