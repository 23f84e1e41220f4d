// The frozen layouts in the sections that format 2 adds.
#pragma once

#include "formats/result_format_1.hpp"

namespace airlens::formats::binary {

void lay_out(auto& io, OneOf<fields::Label> auto& l) { io(l.name, l.title, l.unit); }
void lay_out(auto& io, OneOf<fields::NamedField> auto& f) { io(f.label, Packed{f.values}); }
void lay_out(auto& io, OneOf<fields::NamedTable::Row> auto& r) { io(r.name, r.values); }
void lay_out(auto& io, OneOf<fields::NamedTable> auto& t) { io(t.label, t.columns, t.rows); }
void lay_out(auto& io, OneOf<fields::Averaging> auto& a) { io(a.seconds, a.spread, a.gas_spread); }
void lay_out(auto& io, OneOf<fields::Caveat> auto& c) { io(c.cause, c.remedy); }

void lay_out(auto& io, OneOf<fields::Ruling> auto& r) { io(r.topic, r.fails, r.why, r.span); }

void lay_out(auto& io, OneOf<fields::Airing> auto& a) {
  io(a.required, a.outdoor, a.natural, a.transfer, a.supply, a.clean, a.people, a.least_share,
     a.volume, a.is_judged, a.changes, a.source, a.missing);
}

void lay_out(auto& io, OneOf<fields::SpaceBalance> auto& b) {
  io(b.peak, b.peaks_later, b.rise, b.next_door, Packed{b.mixed}, b.airing, b.is_plain, b.doubts,
     b.rulings);
}

}  // namespace airlens::formats::binary
