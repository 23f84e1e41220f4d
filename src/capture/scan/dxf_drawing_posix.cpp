#include "capture/scan/dxf_drawing.hpp"

#ifdef AIRLENS_DXFLIB

#include <map>
#include <numbers>
#include <set>
#include <sstream>

#include <dl_creationadapter.h>
#include <dl_dxf.h>
#include <iconv.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/utf8.hpp"
#include "capture/scan/dxf_groups.hpp"
#include "capture/scan/placement.hpp"

namespace airlens::scan {
namespace {

constexpr double one_degree = std::numbers::pi / 180;
constexpr std::size_t max_placed_corners = 10'000'000;
constexpr std::size_t max_placed_entities = 1'000'000;
constexpr int deepest_block = 32;

/// Text that is not UTF-8 is in the drawing's code page. What that lacks becomes a question mark.
std::string from_code_page(std::string text, const std::string& page) {
  if (base::code_points(text).find(base::replacement) == std::u32string::npos) return text;
  std::string converted(4 * text.size(), '\0');
  char* from = text.data();
  char* to = converted.data();
  std::size_t left = text.size();
  std::size_t space = converted.size();
  iconv_t converter = iconv_open("UTF-8", page.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) != -1) {
    iconv(converter, &from, &left, &to, &space);
    iconv(converter, nullptr, nullptr, &to, &space);
    iconv_close(converter);
  }
  converted.resize(converted.size() - space);
  for (const char c : std::string_view(from, left)) converted += (c & 0x80) != 0 ? '?' : c;
  return converted;
}

struct BentCorner {
  Vec2 point;
  double bulge = 0;  ///< the tangent of a quarter of the arc to the next corner, anticlockwise
};

struct DxfEntity {
  enum class Kind : std::uint8_t { path, text, insert };
  Kind kind = Kind::path;
  std::size_t layer = 0;
  Placement place;  ///< of its own plane, or of the block that it inserts
  std::vector<BentCorner> corners;
  bool is_closed = false;
  double size = 0;    ///< a path's thickness, or a text's height
  std::string words;  ///< or a block's name, in lower case
  std::array<int, 2> copies{1, 1};
  std::array<Vec3, 2> spacing{};
};

struct DxfBlock {
  Vec3 base;
  DrawnRole role = DrawnRole::unknown;
  std::vector<DxfEntity> entities;
};

struct DxfLayer {
  std::string name;
  DrawnRole role = DrawnRole::unknown;
  bool is_hidden = false;
};

struct DxfContents {
  std::optional<double> metres;
  std::vector<DxfLayer> layers{{"0"}};
  std::map<std::string, DxfBlock> blocks;
  DxfBlock model;
};

/// Takes dxflib's entities. The groups that its structs lack, such as thickness, are asked for.
class DxfCollector : public DL_CreationAdapter {
 public:
  DxfContents read(const std::string& groups) && {
    std::istringstream stream(groups);
    dxf_.in(stream, this);
    return std::move(contents_);
  }

  using DL_CreationAdapter::setVariableInt;
  using DL_CreationAdapter::setVariableString;

  void setVariableInt(const std::string& key, int value, int /*code*/) override {
    const std::map<int, double> units{{1, 0.0254}, {2, 0.3048},  {4, 0.001}, {5, 0.01},
                                      {6, 1},      {10, 0.9144}, {14, 0.1},  {21, 0.3048}};
    if (key == "$INSUNITS" && units.contains(value)) contents_.metres = units.at(value);
  }

  void setVariableString(const std::string& key, const std::string& value, int /*code*/) override {
    const std::size_t digits = value.find_first_of("0123456789");
    if (key == "$DWGCODEPAGE" && digits != base::npos) code_page_ = "CP" + value.substr(digits);
  }

  void addLayer(const DL_LayerData& data) override {
    const std::size_t layer = layer_named(data.name);
    contents_.layers[layer].is_hidden = (data.flags & 1) != 0 || dxf_.getIntValue(62, 7) < 0;
  }

  void addBlock(const DL_BlockData& data) override {
    const std::string name = from_code_page(data.name, code_page_);
    is_in_polyline_ = false;
    block_ = &contents_.blocks[base::lower_case(name)];
    *block_ = {{data.bpx, data.bpy, data.bpz}, role_named(name)};
    if (block_->role == DrawnRole::room) block_->role = DrawnRole::unknown;
    is_external_ = (data.flags & 4) != 0;
    name_ = base::lower_case(name);
  }

  void endBlock() override {
    if (std::exchange(is_external_, false)) contents_.blocks.erase(name_);
    is_in_polyline_ = false;
    block_ = &contents_.model;
  }

  void addPoint(const DL_PointData& /*data*/) override { add({}); }

  void addLine(const DL_LineData& data) override {
    add({.place = {.origin = {0, 0, data.z1}},
         .corners = {{{data.x1, data.y1}}, {{data.x2, data.y2}}}});
  }

  void addArc(const DL_ArcData& data) override {
    const double turn = std::fmod(std::fmod(data.angle2 - data.angle1, 360) + 360, 360);
    const auto end = [&](double angle) {
      return Vec2{data.cx, data.cy} +
             data.radius * Vec2{std::cos(angle * one_degree), std::sin(angle * one_degree)};
    };
    add({.place = own_plane({0, 0, data.cz}),
         .corners = {{end(data.angle1), std::tan(turn * one_degree / 4)}, {end(data.angle2)}}});
  }

  void addCircle(const DL_CircleData& data) override {
    add({.place = own_plane({data.cx, data.cy, data.cz}),
         .corners = {{{data.radius, 0}, 1}, {{-data.radius, 0}, 1}},
         .is_closed = true,
         .size = dxf_.getRealValue(39, 0)});
  }

  void addPolyline(const DL_PolylineData& data) override {
    const Vec3 origin{0, 0, dxf_.getRealValue(38, dxf_.getRealValue(30, 0))};
    is_spatial_ = (data.flags & 8) != 0;
    const bool is_mesh = (data.flags & (16 | 64)) != 0;
    is_in_polyline_ = add({.place = is_spatial_ ? Placement{} : own_plane(origin),
                           .is_closed = (data.flags & 1) != 0,
                           .size = dxf_.getRealValue(39, 0)}) &&
                      !is_mesh;
  }

  void addVertex(const DL_VertexData& data) override {
    const bool steers_spline = (dxf_.getIntValue(70, 0) & 16) != 0;
    if (!is_in_polyline_ || steers_spline) return;
    DxfEntity& path = block_->entities.back();
    if (is_spatial_) path.place.origin.z = data.z;
    path.corners.push_back({{data.x, data.y}, data.bulge});
  }

  void addText(const DL_TextData& data) override {
    const bool is_aligned = (data.hJustification != 0 || data.vJustification != 0) &&
                            dxf_.hasValue(11) && dxf_.hasValue(21);
    add_text(own_plane(is_aligned ? Vec3{data.apx, data.apy, data.ipz}
                                  : Vec3{data.ipx, data.ipy, data.ipz}),
             data.text, data.height);
  }

  void addAttribute(const DL_AttributeData& data) override {
    if ((dxf_.getIntValue(70, 0) & 1) == 0) addText(data);
  }

  void addMText(const DL_MTextData& data) override {
    add_text({.origin = {data.ipx, data.ipy, data.ipz}}, data.text, data.height);
  }

  void addInsert(const DL_InsertData& data) override {
    const Vec3 x{std::cos(data.angle * one_degree), std::sin(data.angle * one_degree), 0};
    const Vec3 y{-x.y, x.x, 0};
    const Placement plane = own_plane({data.ipx, data.ipy, data.ipz});
    add({.kind = DxfEntity::Kind::insert,
         .place = plane * Placement{data.sx * x, data.sy * y, {0, 0, data.sz}},
         .words = base::lower_case(from_code_page(data.name, code_page_)),
         .copies = {std::max(data.cols, 1), std::max(data.rows, 1)},
         .spacing = {plane.direction(data.colSp * x), plane.direction(data.rowSp * y)}});
  }

 private:
  /// DXF's "arbitrary axis algorithm". Mirroring often leaves an entity with its normal down.
  Placement own_plane(Vec3 origin) {
    const Vec3 z = normalized(
        Vec3{dxf_.getRealValue(210, 0), dxf_.getRealValue(220, 0), dxf_.getRealValue(230, 1)});
    const bool is_level = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
    const Vec3 x = normalized(cross(is_level ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, z));
    return Placement{x, cross(z, x), z} * Placement{.origin = origin};
  }

  std::size_t layer_named(const std::string& stored) {
    const auto [found, is_new] =
        layer_numbers_.try_emplace(base::lower_case(stored), contents_.layers.size());
    if (is_new) {
      const std::string name = plain_words(from_code_page(stored, code_page_));
      contents_.layers.push_back({name, role_named(name)});
    }
    return found->second;
  }

  void add_text(const Placement& place, const std::string& text, double height) {
    add({.kind = DxfEntity::Kind::text,
         .place = place,
         .size = height,
         .words = plain_words(from_code_page(text, code_page_))});
  }

  /// False for an entity that is invisible, or on the paper.
  bool add(DxfEntity entity) {
    is_in_polyline_ = false;
    if (dxf_.getIntValue(60, 0) != 0 || dxf_.getIntValue(67, 0) != 0) return false;
    entity.layer = layer_named(dxf_.getStringValue(8, "0"));
    block_->entities.push_back(std::move(entity));
    return true;
  }

  DL_Dxf dxf_;
  DxfContents contents_;
  DxfBlock* block_ = &contents_.model;
  std::string name_;  ///< of that block
  std::map<std::string, std::size_t> layer_numbers_{{"0", 0}};
  std::string code_page_ = "CP1252";
  bool is_external_ = false;
  bool is_in_polyline_ = false;
  bool is_spatial_ = false;
};

/// Turns blocks and their inserts into one flat drawing.
class BlockPlacer {
 public:
  explicit BlockPlacer(const DxfContents& contents) : contents_(contents) {}

  Drawing drawing() && {
    place_block(contents_.model, {});
    drawing_.metres = contents_.metres;
    for (const DxfLayer& layer : contents_.layers) drawing_.layers.push_back(layer.name);
    if (!missing_.empty()) {
      drawing_.notes.push_back(fmt::format(
          "Blocks or external references are not in the file, and were left out ({} in all; the "
          "first is {}). Bind them if they hold rooms or doors.",
          missing_.size(), base::in_quotes(*missing_.begin())));
    }
    return std::move(drawing_);
  }

 private:
  /// What an entity takes from the inserts round it.
  struct Setting {
    Placement place;
    std::size_t layer = 0;
    DrawnRole role = DrawnRole::unknown;
    bool is_hidden = false;
    int depth = 0;
  };

  void count(std::size_t entities, std::size_t corners) {
    entities_ += entities;
    corners_ += corners;
    if (entities_ <= max_placed_entities && corners_ <= max_placed_corners) return;
    throw base::InputError(
        "with its blocks placed, the drawing is over the limit of {} entities or {} corners; "
        "export only the layers with rooms, their names and doors",
        max_placed_entities, max_placed_corners);
  }

  void place_block(const DxfBlock& block, const Setting& outer) {
    count(1 + block.entities.size(), 0);
    for (const DxfEntity& entity : block.entities) {
      Setting own = outer;
      own.place = outer.place * entity.place;
      if (entity.layer != 0 || outer.depth == 0) {  // Layer 0 takes that of the insert.
        const DxfLayer& layer = contents_.layers[entity.layer];
        own.layer = entity.layer;
        own.is_hidden = outer.is_hidden || layer.is_hidden;
        if (layer.role != DrawnRole::unknown || outer.role == DrawnRole::room)
          own.role = layer.role;
      }
      switch (entity.kind) {
        case DxfEntity::Kind::path: place_path(entity, own); break;
        case DxfEntity::Kind::insert: place_copies(entity, outer.place, own); break;
        case DxfEntity::Kind::text:
          if (own.is_hidden && own.role != DrawnRole::room) break;
          drawing_.texts.push_back(
              {own.role, entity.words, own.place.origin, entity.size * norm(own.place.y)});
      }
    }
  }

  void place_copies(const DxfEntity& insert, const Placement& outer, Setting own) {
    const auto found = contents_.blocks.find(insert.words);
    if (found == contents_.blocks.end()) {
      missing_.insert(insert.words);
      return;
    }
    if (++own.depth > deepest_block) {
      throw base::InputError(
          "the block {} holds itself, or is over {} deep; explode it, or export the drawing again",
          base::in_quotes(insert.words), deepest_block);
    }
    const DxfBlock& block = found->second;
    if (block.role != DrawnRole::unknown) own.role = block.role;
    for (int column = 0; column < insert.copies[0]; ++column) {
      for (int row = 0; row < insert.copies[1]; ++row) {
        const Placement shift{.origin = column * insert.spacing[0] + row * insert.spacing[1]};
        own.place = outer * shift * insert.place * Placement{.origin = -block.base};
        place_block(block, own);
      }
    }
  }

  /// Adds the corners between the ends of an arc.
  void add_bend(DrawnPath& path, const BentCorner& from, Vec2 to, const Placement& place) {
    const double turn = 4 * std::atan(from.bulge);
    if (std::abs(turn) < 1e-6) return;
    const auto placed = [&](Vec2 point) { return place(at_height(point, 0)); };
    const Vec2 centre =
        0.5 * (from.point + to) + (1 / from.bulge - from.bulge) / 4 * left_of(to - from.point);
    const Vec2 spoke = from.point - centre;
    const int chords = static_cast<int>(std::ceil(std::abs(turn) / (5 * one_degree)));
    for (int k = 1; k < chords; ++k) {
      const double angle = turn * k / chords;
      path.corners.push_back(
          plan(placed(centre + std::cos(angle) * spoke + std::sin(angle) * left_of(spoke))));
    }
    if (!path.is_hidden && std::abs(std::abs(turn) / one_degree - 90) <= 15) {
      count(1, 0);
      drawing_.swings.push_back(
          {path.role, placed(centre), {plan(placed(from.point)), plan(placed(to))}});
    }
  }

  void place_path(const DxfEntity& entity, const Setting& own) {
    const Placement& place = own.place;
    const double thickness = entity.size * place.z.z;
    DrawnPath path{.role = own.role,
                   .layer = own.layer,
                   .is_closed = entity.is_closed,
                   .is_hidden = own.is_hidden,
                   .elevation = place.origin.z + std::min(thickness, 0.0),
                   .thickness = std::abs(thickness)};
    const std::size_t size = entity.corners.size();
    const bool is_level = std::abs(normalized(cross(place.x, place.y)).z) > 0.9999;
    for (std::size_t k = 0; is_level && k < size; ++k) {
      const std::size_t before = path.corners.size();
      path.corners.push_back(plan(place(at_height(entity.corners[k].point, 0))));
      if (k + 1 < size || path.is_closed)
        add_bend(path, entity.corners[k], entity.corners[(k + 1) % size].point, place);
      count(0, path.corners.size() - before);
    }
    const auto is_sound = [&](Vec2 corner) {
      return norm(at_height(corner, path.elevation)) < 1e12;
    };
    if (!std::ranges::all_of(path.corners, is_sound)) path.corners.clear();
    drawing_.paths.push_back(std::move(path));
  }

  const DxfContents& contents_;
  Drawing drawing_;
  std::set<std::string> missing_;
  std::size_t entities_ = 0;
  std::size_t corners_ = 0;
};

}  // namespace

bool has_dxflib() { return true; }

Drawing read_drawing(std::string_view bytes) {
  const DxfContents contents = DxfCollector().read(checked_groups(bytes));
  return BlockPlacer(contents).drawing();
}

}  // namespace airlens::scan

#endif
