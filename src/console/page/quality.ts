/** Five stops of viridis, which grows steadily lighter, and so reads the same to any eye. */
export const QUALITY_RAMP = ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"];
