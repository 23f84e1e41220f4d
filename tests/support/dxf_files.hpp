// Floor plans in DXF, written from their entities.
#pragma once

#include <string>
#include <string_view>

#include <fmt/core.h>

#include "kernels/vec.hpp"

namespace airlens::testing {

/// `more` is further groups. Those of the last corner may bend the west side.
inline std::string dxf_box(std::string_view layer, Vec2 low, Vec2 high,
                           std::string_view more = "") {
  return fmt::format(
      "0\nLWPOLYLINE\n8\n{0}\n90\n4\n70\n1\n10\n{1}\n20\n{2}\n10\n{3}\n20\n{2}\n10\n{3}\n20\n{4}\n"
      "10\n{1}\n20\n{4}\n{5}",
      layer, low.x, low.y, high.x, high.y, more);
}

inline std::string dxf_line(std::string_view layer, Vec2 from, Vec2 to) {
  return fmt::format("0\nLINE\n8\n{}\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n", layer, from.x, from.y,
                     to.x, to.y);
}

inline std::string dxf_text(std::string_view words, Vec2 at, std::string_view type = "TEXT") {
  return fmt::format("0\n{}\n8\n0\n10\n{}\n20\n{}\n40\n200\n1\n{}\n", type, at.x, at.y, words);
}

inline std::string dxf_insert(std::string_view name, Vec2 at, std::string_view more = "") {
  return fmt::format("0\nINSERT\n8\n0\n2\n{}\n10\n{}\n20\n{}\n{}", name, at.x, at.y, more);
}

inline std::string dxf_block(std::string_view name, std::string_view entities) {
  return fmt::format("0\nBLOCK\n2\n{}\n70\n0\n10\n0\n20\n0\n{}0\nENDBLK\n", name, entities);
}

/// In millimetres unless `unit` is another value of $INSUNITS.
inline std::string dxf_file(std::string_view entities, std::string_view blocks = "", int unit = 4,
                            std::string_view code_page = "ANSI_1252") {
  return fmt::format(
      "0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\n{}\n9\n$INSUNITS\n70\n{}\n0\nENDSEC\n"
      "0\nSECTION\n2\nBLOCKS\n{}0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
      code_page, unit, blocks, entities);
}

/// An office of 5 m by 4 m and a store of 3 m by 4 m, 2.8 m high. The door between them is 0.9 m
/// wide and beside a corner. The store has a mirrored one to the outside.
inline std::string two_dxf_rooms() {
  const std::string door =
      "0\nARC\n8\n0\n10\n0\n20\n0\n40\n900\n50\n0\n51\n90\n" + dxf_line("0", {0, 0}, {0, 900});
  return dxf_file(dxf_box("A-AREA", {0, 0}, {5000, 4000}, "39\n2800\n") +
                      dxf_box("A-AREA", {5100, 0}, {8100, 4000}, "39\n2800\n") +
                      dxf_box("A-FURN", {1000, 1000}, {3000, 3000}) +
                      dxf_box("0", {-9000, -9000}, {20000, 20000}) +
                      dxf_text("20.0 m2", {2000, 1500}) + dxf_text("Office", {2000, 2000}) +
                      dxf_text("{\\fArial|b1;Store}\\P12 m2", {6000, 2000}, "MTEXT") +
                      dxf_insert("Door90", {5000, 100}, "50\n90\n") +
                      dxf_insert("Door90", {7500, 0}, "41\n-1\n"),
                  dxf_block("DOOR90", door));
}

}  // namespace airlens::testing
