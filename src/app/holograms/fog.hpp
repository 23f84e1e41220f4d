// A field as a fog, whose colour is its value and which is denser where that is higher.
#pragma once

#include "app/holograms/canvas.hpp"
#include "app/holograms/shown_field.hpp"

namespace airlens::holograms {

/// Finds its cells' places in a mesh or grid once, and then only samples each new field there.
class FieldFog {
 public:
  void draw(Canvas& canvas, const fields::Result& result, const ShownField& field);

 private:
  void locate(const room::Room& room, const mesh::Domain& domain);

  std::shared_ptr<const mesh::Domain> domain_;
  Vec3 low_;
  Vec3 high_;
  glm::uvec3 size_{};
  std::vector<std::optional<mesh::Location>> locations_;  ///< absent outside the air
};

}  // namespace airlens::holograms
