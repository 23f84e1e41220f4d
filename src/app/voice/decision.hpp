// Whether the best sentence of the grammar is what was said. It must hold its own against two rival
// readings of the same sound, so a voice that the model fits badly loses on both sides.
#pragma once

#include <cstdint>

#include "app/voice/decoder.hpp"
#include "app/voice/vocabulary.hpp"

namespace airlens::voice {

/// The score for each frame, by which two treatments of one utterance are compared.
double mean_score(const Reading& reading);

/// Against any run of phones, which catches words that are in no dictionary.
bool keeps_up_with_phones(const Reading& command, const Reading& phones);

/// Whether it fits even better than the phones, though they are free to follow any sound.
bool beats_phones(const Reading& command, const Reading& phones);

/// Whether a phrase fits about as well as a setting, which has far more ways to fit by chance.
bool keeps_up_with_setting(const Reading& phrase, const Reading& setting);

enum class Trust : std::uint8_t { none, doubtful, sure };

/// Against everyday English, which catches near rhymes.
Trust trust_in(const Reading& command, const Reading& talk, const Reading& phones, Stake stake,
               bool in_noise);

}  // namespace airlens::voice
