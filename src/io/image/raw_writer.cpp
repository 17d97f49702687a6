#include "io/image/raw_writer.hpp"

#include "io/image/pixel_rows.hpp"
#include "platform/output_file.hpp"

namespace wobbly {
namespace {

class RawWriter final : public ImageWriter {
public:
    RawWriter(const std::filesystem::path& file, const ImageSpec& spec)
        : file_(file), counter_(file, spec, RowCounter::Frames::one) {}

    void write_rows(std::span<const float> rows) override {
        counter_.add(rows);
        quantize(rows, 16, bytes_);
        for (std::size_t i = 0; i < bytes_.size(); i += 2)
            std::swap(bytes_[i], bytes_[i + 1]);
        file_.write(bytes_);
    }

    void finish() override {
        counter_.require_whole_frames();
        file_.commit();
    }

private:
    OutputFile file_;
    RowCounter counter_;
    std::string bytes_;
};

} // namespace

std::unique_ptr<ImageWriter> open_raw(const std::filesystem::path& file, const ImageSpec& spec) {
    return std::make_unique<RawWriter>(file, spec);
}

} // namespace wobbly
