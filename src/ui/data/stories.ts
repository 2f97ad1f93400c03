export interface Story {
  happened: string;
  next: string;
  source: string;
  differs: string;
}

/** By demo id. They tell history, and leave the dating to the model. */
export const stories: Record<string, Story> = {
  nile: {
    happened:
      'The flow dropped at the end of the 1890s and stayed low. Work on the first Aswan dam began in 1898, but the fall is usually put down to less rain over the river’s sources.',
    next: 'Press “Edit this model” and add a lag, to see whether memory could explain the drop. Then press “When would I have known?”.',
    source: 'Cobb (1978), Biometrika 65, as it comes with R.',
    differs: 'This is Cobb’s own series. He takes one change in the mean as given; here the number of breaks is open.',
  },
  'coal-mining': {
    happened:
      'Explosions that killed ten or more men came about three times a year until around 1890, and then about once. The Coal Mines Regulation Act dates from 1887, and the Miners’ Federation from 1889. The mines were nationalised in 1947.',
    next: 'Set Breaks to 2, open the Priors tab, and change “Where breaks may fall” to Chib’s prior: it piles probability on the last year.',
    source: 'Jarrett (1979), Biometrika 66, from R’s boot package, counted by year.',
    differs: 'These are the counts that Koop and Potter use. For their figures, set Priors to “As in the paper”.',
  },
  'air-passengers': {
    happened:
      'Flying abroad went from a luxury towards a habit. Cheaper tourist fares came to the Atlantic in 1952, and economy fares and jets in 1958. Summer holidays made the busiest months of every year.',
    next: 'Under “Prepare the series”, set To to 1959, and hold the forecast against what happened in 1960. Then run a backtest.',
    source: 'Box and Jenkins (1976), as it comes with R.',
    differs:
      'Box and Jenkins take logarithms and difference them by month and by year, with no breaks. Here the form is left to the evidence, and breaks are allowed.',
  },
  'uk-road-casualties': {
    happened:
      'Front seat belts became compulsory in Britain on 31 January 1983. Rear ones did not, so rear-seat passengers show what the roads were like without the law.',
    next: 'Under Effect, take the control away and see what becomes of the interval. Then move the date to a month in which nothing happened.',
    source: 'Harvey and Durbin (1986), as it comes with R.',
    differs:
      'Harvey and Durbin put the law into a structural model of the whole series. Here the months after it are held against a forecast from those before, which allows for other breaks.',
  },
  'us-growth-rates': {
    happened:
      'After the recession of 1981–82, American output, spending and jobs swung far less than before, until the crisis of 2008. Economists call it the Great Moderation, and still argue over how much was better policy, better control of stocks, or luck.',
    next: 'Open a series that took part in a common break, and see how much of it shows in that series alone. Then, under Scan, choose just two or three series.',
    source:
      'FRED-QD (McCracken and Ng), Federal Reserve Bank of St. Louis, as it comes with R’s BVAR package. Each series is 400 times the quarterly change in its logarithm.',
    differs:
      'Wang and Zivot fit one series at a time, and close by asking for breaks that several share. Here the evidence of all sixteen is pooled.',
  },
  'us-tbill': {
    happened:
      'The Federal Reserve stopped pegging the rate in 1947, and won its independence in 1951. From October 1979 to 1982 it steered bank reserves and let the rate swing. After December 2008 it held the rate near zero for seven years.',
    next: 'Under Forecast, set the horizon to 60 and see how much of the width is owed to new breaks. Under Backtest, run the paper’s contest.',
    source: 'Federal Reserve Board (FRED series TB3MS).',
    differs:
      'Pesaran, Pettenuzzo and Timmermann use CRSP yields to 2002. This public series is a monthly mean, so it is smoother, and it runs twenty years longer. They fit six breaks and one lag; here there are eight and two. Left to choose, this model wants ever more breaks, because the rate’s volatility never stops shifting.',
  },
  'us-inflation': {
    happened:
      'Prices surged with the Korean War, crept up from the mid-1960s, and soared with the oil shocks of 1973 and 1979. Volcker’s Federal Reserve brought inflation down by 1982. The calm was broken by the crisis of 2008 and by the pandemic.',
    next: 'Under Compare, rank the usual variants. Under “Prepare the series”, add unemployment as a predictor.',
    source:
      'Bureau of Labor Statistics (FRED series CPIAUCSL and UNRATE) and Federal Reserve Board (INDPRO), as quarterly means.',
    differs: 'Maheu and Song study Canada from 1961 to 2012. This is their model on the United States.',
  },
  'us-real-gdp': {
    happened:
      'The Depression, the war and demobilisation swung output by a tenth or more in a year. Growth was far steadier afterwards, and slower in this century: output never went back to its trend from before 2008.',
    next: 'Turn off “The volatility breaks”, and see which dates were only about calm and storm.',
    source: 'Bureau of Economic Analysis (FRED series GDPCA), in logarithms.',
    differs: 'Wang and Zivot use Maddison’s series, which begins in 1870.',
  },
  'us-real-rate-quarterly': {
    happened:
      'From about 1973 inflation outran interest rates, and savers lost money. Around 1980 tight money, and then large deficits, turned the real rate sharply positive.',
    next: 'Add a lag, to see whether the shifts could be mere persistence. Keep both fits under Compare.',
    source: 'Garcia and Perron (1996), from R’s strucchange package.',
    differs: 'Wang and Zivot build their real rate from Mishkin’s data, so their figures differ.',
  },
  'us-real-rate-monthly': {
    happened:
      'One month’s inflation is erratic, so this rate has wild months among calm ones: the late 1940s, the end of a price freeze in August 1973, and the collapse of oil prices in late 2008.',
    next: 'Under Backtest, run Deschamps’ contest against a Gaussian autoregression, and look at where the outcomes fell in each forecast.',
    source:
      'The Federal Reserve Board’s bill rate (FRED series TB3MS), less annualised monthly inflation from the Bureau of Labor Statistics (CPIAUCNS).',
    differs:
      'Deschamps takes the two series from Haver Analytics, for 1948 to 2015. Here 1947 supplies the twelve lags, and the series runs to 2022.',
  },
  'design-1': {
    happened:
      'Nothing in the world: the intercept and the slope were changed at rows 51 and 101, where the dashed lines stand.',
    next: 'Draw another sample a few times, and see how often the 90% windows hold the truth.',
    source: 'The page draws 150 values from the process in Wang and Zivot’s Monte Carlo study.',
    differs: 'The paper reports averages over many samples. Here you see one at a time.',
  },
  'design-2': {
    happened:
      'Nothing in the world: the mean rose and the volatility doubled at row 51, and both went back at row 101.',
    next: 'Turn off “The volatility breaks”, and see how much less sure the dates become.',
    source: 'The page draws 150 values from the process in Wang and Zivot’s Monte Carlo study.',
    differs:
      'The paper reports averages over many samples, and here you see one at a time. The number of breaks is set to the true two. Left to choose, the model tends to add more.',
  },
};
