#include "gpu/label_painter.hpp"

#include "assets/assets.hpp"

#include <glm/common.hpp>
#include <stb_truetype.h>

#include <algorithm>

namespace wobbly {

struct LabelPainter::Atlas {
    static constexpr int first_character = ' ';

    explicit Atlas(int pixel_height) : height(pixel_height), side(12 * pixel_height) {
        std::vector<unsigned char> coverage(static_cast<std::size_t>(side) * side);
        const auto* font = reinterpret_cast<const unsigned char*>(asset("fonts/text").data());
        stbtt_BakeFontBitmap(font, stbtt_GetFontOffsetForIndex(font, 0), static_cast<float>(height), coverage.data(),
                             side, side, first_character, static_cast<int>(glyphs.size()), glyphs.data());
        prepare_texture(texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, side, side, 0, GL_RED, GL_UNSIGNED_BYTE, coverage.data());
    }

    int height;
    int side;
    std::array<stbtt_bakedchar, 96> glyphs{};
    Texture texture;
};

LabelPainter::LabelPainter() = default;
LabelPainter::~LabelPainter() = default;

void LabelPainter::draw(const Pass& pass, const std::vector<Label>& labels, double opacity) {
    const double wanted = std::round(14 * pass.framing.ink);
    const int height = std::clamp(static_cast<int>(wanted), 8, 160);
    if (!atlas_ || atlas_->height != height)
        atlas_ = std::make_unique<Atlas>(height);
    const auto zoom = static_cast<float>(wanted / height);

    std::vector<glm::vec4> corners; // position, then place in the atlas
    for (const Label& label : labels) {
        const glm::vec2 origin = glm::round(label.origin);
        glm::vec2 pen{0};
        for (const char c : label.text) {
            stbtt_aligned_quad q{};
            stbtt_GetBakedQuad(atlas_->glyphs.data(), atlas_->side, atlas_->side, c - Atlas::first_character, &pen.x,
                               &pen.y, &q, 1);
            for (const int corner : {0, 1, 2, 2, 1, 3}) {
                const bool right = (corner & 1) != 0;
                const bool low = (corner & 2) != 0;
                corners.emplace_back(origin + zoom * glm::vec2(right ? q.x1 : q.x0, -(low ? q.y1 : q.y0)),
                                     right ? q.s1 : q.s0, low ? q.t1 : q.t0);
            }
        }
    }

    Program& program = pass.frame(pass.programs.use({"label.vert", "label.frag"}));
    glBindTexture(GL_TEXTURE_2D, atlas_->texture.id());
    glBindVertexArray(layout_.id());
    glBindBuffer(GL_ARRAY_BUFFER, vertices_.id());
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(corners.size() * sizeof(glm::vec4)), corners.data(),
                 GL_STREAM_DRAW);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
    // A shadow first, so that the text reads on any colour.
    for (const bool is_shadow : {true, false}) {
        program.set("label_shift", glm::vec2(1, -1) * static_cast<float>(is_shadow ? std::ceil(pass.framing.ink) : 0));
        program.set("label_color", is_shadow ? glm::vec4(0, 0, 0, 0.8) : glm::vec4(static_cast<float>(opacity)));
        glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(corners.size()));
    }
}

} // namespace wobbly
