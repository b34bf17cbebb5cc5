package clipit.io.vorbis;

import clipit.dsp.Zeros;
import clipit.io.file.MalformedAudioException;
import java.util.ArrayList;
import java.util.List;

/** Which floor and residue each channel has, and which pairs of channels are coded together. */
final class Mapping {
  private final int[] magnitudes;
  private final int[] angles;
  private final int[] groups;
  private final Floor[] floors;
  private final Residue[] residues;

  Mapping(PacketBits bits, int channels, Floor[] allFloors, Residue[] allResidues)
      throws MalformedAudioException {
    bits.require(bits.read(16) == 0);
    floors = new Floor[bits.flag() ? bits.read(4) + 1 : 1];
    residues = new Residue[floors.length];
    magnitudes = new int[bits.flag() ? bits.read(8) + 1 : 0];
    angles = new int[magnitudes.length];
    for (int pair = 0; pair < angles.length; pair++) {
      magnitudes[pair] = bits.index(PacketBits.width(channels - 1), channels);
      angles[pair] = bits.index(PacketBits.width(channels - 1), channels);
      bits.require(magnitudes[pair] != angles[pair]);
    }
    bits.require(bits.read(2) == 0);
    groups = new int[channels];
    for (int channel = 0; floors.length > 1 && channel < channels; channel++) {
      groups[channel] = bits.index(4, floors.length);
    }
    for (int group = 0; group < floors.length; group++) {
      bits.read(8);
      floors[group] = allFloors[bits.index(8, allFloors.length)];
      residues[group] = allResidues[bits.index(8, allResidues.length)];
    }
  }

  /** Decodes the rest of an audio packet into a spectrum for each channel. */
  void decode(PacketBits bits, float[][] spectra, float[][] envelopes, int bins) {
    boolean[] coded = new boolean[groups.length];
    for (int channel = 0; channel < coded.length; channel++) {
      coded[channel] = floors[groups[channel]].decode(bits, envelopes[channel], bins);
      Zeros.clear(envelopes[channel], 0, coded[channel] ? 0 : bins);
      Zeros.clear(spectra[channel], 0, bins);
    }
    for (int pair = 0; pair < angles.length; pair++) {
      coded[angles[pair]] |= coded[magnitudes[pair]];
      coded[magnitudes[pair]] = coded[angles[pair]];
    }
    for (int group = 0; group < residues.length; group++) {
      List<float[]> members = new ArrayList<>();
      List<float[]> codedMembers = new ArrayList<>();
      for (int channel = 0; channel < coded.length; channel++) {
        if (groups[channel] == group) {
          members.add(spectra[channel]);
        }
        if (groups[channel] == group && coded[channel]) {
          codedMembers.add(spectra[channel]);
        }
      }
      residues[group].decode(bits, members, codedMembers, bins);
    }
    for (int pair = angles.length - 1; pair >= 0; pair--) {
      uncouple(spectra[magnitudes[pair]], spectra[angles[pair]], bins);
    }
    for (int channel = 0; channel < coded.length; channel++) {
      multiply(envelopes[channel], spectra[channel], bins);
    }
  }

  private static void uncouple(float[] magnitudes, float[] angles, int bins) {
    for (int i = 0; i < bins; i++) {
      float magnitude = magnitudes[i];
      float turn = magnitude > 0 ? angles[i] : -angles[i];
      magnitudes[i] = angles[i] > 0 ? magnitude : magnitude + turn;
      angles[i] = angles[i] > 0 ? magnitude - turn : magnitude;
    }
  }

  private static void multiply(float[] envelope, float[] spectrum, int bins) {
    for (int i = 0; i < bins; i++) {
      spectrum[i] *= envelope[i];
    }
  }
}
