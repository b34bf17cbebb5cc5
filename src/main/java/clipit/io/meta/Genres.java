package clipit.io.meta;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The genres that ID3 and MP4 give by number. */
public final class Genres {
  private static final String NAMES =
      "Blues;Classic Rock;Country;Dance;Disco;Funk;Grunge;Hip-Hop;Jazz;Metal;New"
          + " Age;Oldies;Other;Pop;R&B;Rap;Reggae;Rock;Techno;Industrial;Alternative;Ska;Death"
          + " Metal;Pranks;Soundtrack;Euro-Techno;Ambient;Trip-Hop;Vocal;Jazz+Funk;Fusion;Trance;Classical;Instrumental;Acid;House;Game;Sound"
          + " Clip;Gospel;Noise;Alt. Rock;Bass;Soul;Punk;Space;Meditative;Instrumental"
          + " Pop;Instrumental"
          + " Rock;Ethnic;Gothic;Darkwave;Techno-Industrial;Electronic;Pop-Folk;Eurodance;Dream;Southern"
          + " Rock;Comedy;Cult;Gangsta Rap;Top 40;Christian Rap;Pop/Funk;Jungle;Native"
          + " American;Cabaret;New Wave;Psychedelic;Rave;Showtunes;Trailer;Lo-Fi;Tribal;Acid"
          + " Punk;Acid Jazz;Polka;Retro;Musical;Rock & Roll;Hard Rock;Folk;Folk-Rock;National"
          + " Folk;Swing;Fast-Fusion;Bebop;Latin;Revival;Celtic;Bluegrass;Avantgarde;Gothic"
          + " Rock;Progressive Rock;Psychedelic Rock;Symphonic Rock;Slow Rock;Big Band;Chorus;Easy"
          + " Listening;Acoustic;Humour;Speech;Chanson;Opera;Chamber Music;Sonata;Symphony;Booty"
          + " Bass;Primus;Porn Groove;Satire;Slow Jam;Club;Tango;Samba;Folklore;Ballad;Power"
          + " Ballad;Rhythmic Soul;Freestyle;Duet;Punk Rock;Drum Solo;A Cappella;Euro-House;Dance"
          + " Hall;Goa;Drum & Bass;Club-House;Hardcore;Terror;Indie;BritPop;Afro-Punk;Polsk"
          + " Punk;Beat;Christian Gangsta Rap;Heavy Metal;Black Metal;Crossover;Contemporary"
          + " Christian;Christian Rock;Merengue;Salsa;Thrash Metal;Anime;JPop;Synthpop;Abstract;Art"
          + " Rock;Baroque;Bhangra;Big"
          + " Beat;Breakbeat;Chillout;Downtempo;Dub;EBM;Eclectic;Electro;Electroclash;Emo;Experimental;Garage;Global;IDM;Illbient;Industro-Goth;Jam"
          + " Band;Krautrock;Leftfield;Lounge;Math Rock;New"
          + " Romantic;Nu-Breakz;Post-Punk;Post-Rock;Psytrance;Shoegaze;Space Rock;Trop Rock;World"
          + " Music;Neoclassical;Audiobook;Audio Theatre;Neue Deutsche Welle;Podcast;Indie"
          + " Rock;G-Funk;Dubstep;Garage Rock;Psybient";

  private static final String[] BY_NUMBER = NAMES.split(";", -1);

  private static final Pattern CODE =
      Pattern.compile("\\G(?:\\((\\d{1,3}|RX|CR)\\)|^(\\d{1,3}|RX|CR)$)");

  private Genres() {}

  /** Returns an empty name for a number that has none. */
  public static String named(int number) {
    return number >= 0 && number < BY_NUMBER.length ? BY_NUMBER[number] : "";
  }

  /** Spells out a value of ID3's TCON, such as 17 or (17)(20)Indie. */
  static List<String> spelledOut(String value) {
    List<String> genres = new ArrayList<>();
    int end = 0;
    for (Matcher code = CODE.matcher(value); code.find(); end = code.end()) {
      String text = code.group(code.group(1) == null ? 2 : 1);
      genres.add(
          text.equals("RX")
              ? "Remix"
              : text.equals("CR") ? "Cover" : named(Integer.parseInt(text)));
    }
    genres.add(value.substring(value.startsWith("((", end) ? end + 1 : end));
    return genres;
  }
}
