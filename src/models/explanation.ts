/** A model for those who have not read its paper. In the prose, TeX stands between dollar signs. */
export interface Explanation {
  use: string;
  equations: string[];
  symbols: string;
  assumptions: string[];
  references: string[];
}

export const tex = String.raw;

/** The works that several models cite. */
export const citations = {
  maheuSong:
    'Maheu, J. M. and Song, Y. (2013). A new structural break model with application to Canadian inflation forecasting. Working paper.',
  mcCullochTsay:
    'McCulloch, R. E. and Tsay, R. (1993). Bayesian inference and prediction for mean and variance shifts in autoregressive time series. Journal of the American Statistical Association 88, 965–978.',
  pesaran:
    'Pesaran, M. H., Pettenuzzo, D. and Timmermann, A. (2005). Forecasting time series subject to multiple structural breaks. Working paper.',
};
