export interface Paper {
  authors: string;
  title: string;
  year?: number;
}

export const PAPERS = {
  rician: {
    authors: "C. You and R. Zhang",
    title: "3D Trajectory Optimization in Rician Fading for UAV-Enabled Data Harvesting",
    year: 2019,
  },
  hybrid: {
    authors: "C. You and R. Zhang",
    title: "Hybrid Offline-Online Design for UAV-Enabled Data Harvesting in Probabilistic LoS Channel",
    year: 2020,
  },
  noFly: {
    authors: "K. Heo, G. Park and K. Lee",
    title:
      "On Correcting Errors in Existing Mathematical Approaches for UAV Trajectory Design Considering No-Fly-Zones",
  },
  blockage: {
    authors: "G. Park, K. Heo and K. Lee",
    title: "Blockage-Aware UAV-Assisted Wireless Data Harvesting With Building Avoidance",
  },
  expectedRate: {
    authors: "G. Park and K. Lee",
    title:
      "Beyond Average-Channel-Based Rate Approximations: UAV Trajectory and Scheduling Optimization With Expected " +
      "Rate Consideration",
  },
  quadraticTransform: {
    authors: "K. Shen and W. Yu",
    title: "Fractional Programming for Communication Systems—Part I: Power Control and Beamforming",
    year: 2018,
  },
} satisfies Record<string, Paper>;
